import { InputError } from '../../core/base';
import { Phone, type PhoneOptions, type Screen } from '../../core/phone';
import { startPhoneServer, type PhoneServer } from '../../network/phone-server';
import { LAST_PORT } from './command';

export interface SimulatedPhone {
  /** Counted from 1. */
  readonly number: number;
  readonly phone: Phone;
  readonly server: PhoneServer;
  readonly firstScreen: Screen;
}

/** Of the first phone. The others count up, except from 0, which gives each a free port. */
export interface Ports {
  readonly port: number;
  readonly securePort: number;
}

/** Starts all of them or none. */
export async function startFleet(
  count: number,
  options: PhoneOptions,
  ports: Ports,
): Promise<SimulatedPhone[]> {
  checkRanges(count, ports);
  const fleet: SimulatedPhone[] = [];
  try {
    while (fleet.length < count) fleet.push(await startMember(fleet.length + 1, options, ports));
    return fleet;
  } catch (error) {
    await stopFleet(fleet);
    if (count === 1 || !(error instanceof InputError)) throw error;
    throw new InputError(`Phone ${fleet.length + 1} of ${count} did not start. ${error.message}`);
  }
}

export async function stopFleet(fleet: readonly SimulatedPhone[]): Promise<void> {
  for (const { phone } of fleet) phone.dispose();
  await Promise.all(fleet.map(({ server }) => server.close()));
}

async function startMember(number: number, options: PhoneOptions, ports: Ports): Promise<SimulatedPhone> {
  const own = (first: number): number => (first === 0 ? 0 : first + number - 1);
  const phone = new Phone({ ...options, serial: number });
  const firstScreen = phone.screen();
  try {
    const server = await startPhoneServer(phone, {
      port: own(ports.port),
      securePort: own(ports.securePort),
    });
    return { number, phone, server, firstScreen };
  } catch (error) {
    phone.dispose();
    throw error;
  }
}

function checkRanges(count: number, { port, securePort }: Ports): void {
  const highest = Math.max(port, securePort);
  if (highest + count - 1 > LAST_PORT) {
    throw new InputError(`${count} phones do not fit between port ${highest} and the last, ${LAST_PORT}.`);
  }
  if (port !== 0 && securePort !== 0 && Math.abs(port - securePort) < count) {
    throw new InputError(`The HTTP and HTTPS ports overlap. Choose them at least ${count} apart.`);
  }
}
