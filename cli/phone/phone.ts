import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { InputError, isWebUrl, type Clock } from '../../core/base';
import { Settings, simulatorValues } from '../../core/config';
import { localForms } from '../../core/project';
import { offersHttps } from '../../core/protocol';
import { HttpTransport } from '../../network/transport';
import { EXIT, type ExitStatus } from '../exit-status';
import type { FleetOptions } from './command';
import { startFleet, stopFleet, type Ports } from './simulated-phones';
import { FleetOutput } from './output';
import { runLines } from './steps';
import { LocalPages } from '../local-pages';
import { interruptible } from '../interrupt';
import type { Terminal } from '../terminal';
import { RunSettings, type PhoneSetup } from '../run-settings';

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

export function phone(options: FleetOptions, terminal: Terminal): Promise<ExitStatus> {
  return interruptible(async (signal) => {
    const interrupted = once(signal, 'abort');
    const { setup, certificates, resolveUrl } = await prepare(options, terminal);
    const ports = portsOf(options, setup);
    const transport = new HttpTransport({ certificates });
    try {
      const fleet = await startFleet(
        options.count ?? 1,
        { ...setup, transport, clock: backgroundClock },
        ports,
      );
      const output = new FleetOutput(options, terminal);
      output.follow(fleet);
      const lines = createInterface({ input: process.stdin, crlfDelay: Infinity });
      runLines(lines, fleet, output, { resolveUrl, signal, environment: process.env }).catch(
        (error: unknown) => {
          terminal.error(error);
        },
      );
      await interrupted;
      lines.close();
      process.stdin.destroy();
      await stopFleet(fleet);
      return EXIT.fine;
    } finally {
      await transport.close();
    }
  });
}

async function prepare(options: FleetOptions, terminal: Terminal) {
  if (options.model && options.model.length > 1) throw new InputError('phone runs one model at a time.');
  const settings = new RunSettings(options, terminal);
  const project = await settings.workingProject();
  const [target] = settings.targets(project);
  const hasFiles = settings.configurationFiles(project).length > 0;
  const readConfiguration = async (): Promise<ReadonlyMap<string, string>> => {
    const setup = await settings.setUp(target, project);
    return hasFiles ? setup.parameters : withDefaults(setup);
  };
  const files = new LocalPages(terminal, project);
  const parameters = await readConfiguration();
  return {
    setup: { target, parameters, readConfiguration, files, localForms: localForms(project, files) },
    certificates: await settings.certificates(project),
    resolveUrl: (text: string): string => {
      const url = files.resolve(text, terminal.folderUrl);
      if (isWebUrl(url) || existsSync(terminal.resolve(text)) || text.startsWith('file:')) return url;
      throw new InputError(`"${text}" is neither a file nor an http or https URL.`);
    },
  };
}

function withDefaults({ target, parameters }: PhoneSetup): Map<string, string> {
  const defaults = simulatorValues(target.firmware);
  // Whoever names a listener for poll results expects them there.
  if (parameters.get('apps.statePolling.URL')) defaults.delete('apps.statePolling.responseMode');
  return new Map([...defaults, ...parameters]);
}

/** The ports in a configuration are a real phone's, 80 and 443 as a rule, so only the options count. */
function portsOf({ port = 0, httpsPort }: FleetOptions, { target, parameters }: PhoneSetup): Ports {
  if (
    httpsPort !== undefined &&
    !offersHttps({ target, settings: new Settings(target.firmware, parameters) })
  ) {
    const cause = target.firmware.https
      ? 'apps.push.secureTunnelEnabled is 0'
      : `firmware ${target.firmware.id} serves no HTTPS`;
    throw new InputError(`--https-port has no use, because ${cause}.`);
  }
  return { port, securePort: httpsPort ?? 0 };
}
