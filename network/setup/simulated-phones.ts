import { existsSync } from 'node:fs';
import { InputError, isWebUrl, loopbackAfter, type Clock } from '../../core/base';
import { Settings, simulatorValues } from '../../core/config';
import { LAST_PORT, type Target } from '../../core/facts';
import { CallExchange, Phone, withOneLine, type PhoneOptions, type Screen } from '../../core/phone';
import { offersHttps } from '../../core/protocol';
import type { StepOptions } from '../../core/scenario';
import { startPhoneServer, type PhoneServer } from '../phone-server';
import type { Caller } from './caller';
import type { LocalPages } from './local-pages';
import { setUpPhone } from './phone-setup';
import type { RunSettings } from './run-settings';

export interface SimulationOptions {
  readonly count?: number;
  /** Of the first phone. The others count up, except from 0, which gives each a free port. */
  readonly port?: number;
  readonly httpsPort?: number;
  /** The first phone's loopback address. The others count up, and then all have the same port. */
  readonly host?: string;
  /** Gives each phone one line. This is the first phone's, and the others count up. */
  readonly extension?: string;
}

/** For phones that join others of this process. */
export interface Office {
  readonly exchange: CallExchange;
  /** How many phones have been started in it. */
  started: number;
}

export interface SimulatedPhone {
  /** Counted from 1. */
  readonly number: number;
  readonly phone: Phone;
  readonly server: PhoneServer;
  readonly firstScreen: Screen;
}

/** Phones in real time, each with its web server. */
export interface Simulation {
  readonly phones: readonly SimulatedPhone[];
  readonly stepOptions: StepOptions;
  close(): Promise<void>;
}

/** Only the servers keep the process alive, so that a long `wait` cannot delay its end. */
const backgroundClock: Clock = {
  now: () => Date.now(),
  after(delayMs, task) {
    const timer = setTimeout(task, delayMs).unref();
    return () => {
      clearTimeout(timer);
    };
  },
};

/** Starts all of the phones or none. */
export async function startSimulation(
  settings: RunSettings,
  wanted: SimulationOptions,
  office: Office = { exchange: new CallExchange(), started: 0 },
): Promise<Simulation> {
  const { count = 1, host, extension } = wanted;
  if (host !== undefined) loopbackAfter(host, count - 1);
  if (extension !== undefined && !/^\d{1,15}$/.test(extension))
    throw new InputError(`An extension is up to 15 digits, not "${extension}".`);
  settings.refuseSeveralModels('phone runs one model at a time.');
  const { options, pages } = await setUpPhone(settings, await settings.workingProject(), { defaults });
  const phones: SimulatedPhone[] = [];
  async function close(): Promise<void> {
    for (const { phone } of phones) phone.dispose();
    await Promise.all([...phones.map(({ server }) => server.close()), options.transport.close()]);
  }
  checkPorts(wanted, options);
  try {
    while (phones.length < count) {
      const own = { ...options, clock: backgroundClock, exchange: office.exchange, serial: ++office.started };
      phones.push(await startOne(phones, own, wanted));
    }
  } catch (error) {
    await close();
    if (count === 1 || !(error instanceof InputError)) throw error;
    throw new InputError(`Phone ${phones.length + 1} of ${count} did not start. ${error.message}`);
  }
  const resolveUrl = (text: string) => pageUrl(text, pages, settings.caller);
  return { phones, stepOptions: { resolveUrl, environment: process.env }, close };
}

function defaults({ firmware }: Target, set: ReadonlyMap<string, string>): Map<string, string> {
  const values = simulatorValues(firmware);
  // Whoever names a listener for poll results expects them there.
  if (set.get('apps.statePolling.URL')) values.delete('apps.statePolling.responseMode');
  return values;
}

function pageUrl(text: string, pages: LocalPages, caller: Caller): string {
  const url = pages.resolve(text, caller.folderUrl);
  if (isWebUrl(url) || existsSync(caller.resolve(text)) || text.startsWith('file:')) return url;
  throw new InputError(`"${text}" is neither a file nor an http or https URL.`);
}

/** The ports in a configuration are a real phone's, 80 and 443 as a rule, so only the options count. */
async function startOne(
  earlier: readonly SimulatedPhone[],
  options: PhoneOptions,
  { port = 0, httpsPort = 0, host, extension }: SimulationOptions,
): Promise<SimulatedPhone> {
  const index = earlier.length;
  const ownPort = (first: number, firstUrl: string | undefined): number => {
    if (host === undefined) return first === 0 ? 0 : first + index;
    return first === 0 && firstUrl !== undefined ? Number(new URL(firstUrl).port) : first;
  };
  const ip = host === undefined ? undefined : loopbackAfter(host, index);
  const line = extension && String(Number(extension) + index).padStart(extension.length, '0');
  const phone = new Phone({ ...(line ? withOneLine(options, line) : options), ip });
  const firstScreen = phone.screen();
  try {
    const server = await startPhoneServer(phone, {
      address: ip,
      port: ownPort(port, earlier[0]?.server.url),
      securePort: ownPort(httpsPort, earlier[0]?.server.secureUrl),
    });
    return { number: index + 1, phone, server, firstScreen };
  } catch (error) {
    phone.dispose();
    throw error;
  }
}

function checkPorts(
  { count: phones = 1, port = 0, httpsPort, host }: SimulationOptions,
  { target, parameters }: Pick<PhoneOptions, 'target' | 'parameters'>,
): void {
  if (
    httpsPort !== undefined &&
    !offersHttps({ target, settings: new Settings(target.firmware, parameters) })
  ) {
    const cause = target.firmware.https
      ? 'apps.push.secureTunnelEnabled is 0'
      : `firmware ${target.firmware.id} serves no HTTPS`;
    throw new InputError(`--https-port has no use, because ${cause}.`);
  }
  const count = host === undefined ? phones : 1;
  const highest = Math.max(port, httpsPort ?? 0);
  if (highest + count - 1 > LAST_PORT)
    throw new InputError(`${count} phones do not fit between port ${highest} and the last, ${LAST_PORT}.`);
  if (port !== 0 && httpsPort && Math.abs(port - httpsPort) < count)
    throw new InputError(`The HTTP and HTTPS ports overlap. Choose them at least ${count} apart.`);
}
