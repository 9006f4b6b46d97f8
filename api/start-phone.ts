import { InputError, messageOf } from '../core/base';
import { encodePng } from '../core/media';
import { CallExchange } from '../core/phone';
import { parseStep, runStep } from '../core/scenario';
import { startSimulation } from '../network/setup/simulated-phones';
import type { PhoneOptions, SimulatedPhone } from './contract.cjs';
import { hidingPasswords } from './errors';
import { settingsOf } from './settings';

/** The phones of this process that have an extension. */
const office = { exchange: new CallExchange(), started: 0 };

export async function startPhone(options: PhoneOptions = {}): Promise<SimulatedPhone> {
  const { port, host, extension } = options;
  const simulation = await startSimulation(
    settingsOf(options),
    { port, host, extension: extension?.toString() },
    extension === undefined ? undefined : office,
  );
  const [first] = simulation.phones;
  if (!first) throw new Error('The phone did not start.');
  const { phone, server } = first;
  let closing: Promise<void> | undefined;

  async function step(line: string): Promise<void> {
    if (closing) throw new InputError('The phone has been closed.');
    const parsed = parseStep(line);
    await runStep(phone, parsed, simulation.stepOptions).catch((error: unknown) => {
      throw new Error(phone.secrets.hide(`The step "${parsed.text}" failed. ${messageOf(error)}`));
    });
  }

  await phone.settled();
  return {
    url: server.url,
    step: (line) => hidingPasswords(() => step(line)),
    screen: () => phone.screen(),
    png: () => Buffer.from(encodePng(phone.frame())),
    close: () => (closing ??= simulation.close()),
  };
}
