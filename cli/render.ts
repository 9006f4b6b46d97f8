import { InputError, isWebUrl } from '../core/base';
import { Phone, screenLines, VirtualClock, type LogEntry } from '../core/phone';
import { localForms, pageRole } from '../core/project';
import { parseStep, pushDefaults, runStep, StepError, type Step } from '../core/scenario';
import { systemClock } from '../network/clock';
import { HttpTransport } from '../network/transport';
import { EXIT, type ExitStatus } from './exit-status';
import { identify } from './inputs';
import { LocalPages } from './local-pages';
import type { PhoneFlags } from './options';
import type { Terminal } from './terminal';
import { RunSettings } from './run-settings';

export interface RenderOptions extends PhoneFlags {
  readonly idle?: boolean;
  readonly step?: readonly string[];
  readonly out?: string;
  readonly scale: number;
  readonly format: 'text' | 'json';
}

export async function render(
  argument: string,
  options: RenderOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  const { url, idle, steps, setup, pages, project, certificates } = await prepare(
    argument,
    options,
    terminal,
  );
  const transport = new HttpTransport({ certificates });
  const phone = new Phone({
    ...setup,
    transport,
    files: pages,
    localForms: localForms(project, pages),
    clock: new VirtualClock(),
    timeoutClock: systemClock,
  });
  try {
    phone.onLog((entry) => {
      if (explainsSomething(entry)) terminal.tell(`phone: ${entry.message}`);
    });
    if (idle) phone.openIdle(url);
    else phone.open(url);
    await phone.settled();
    const stepsDone = await runSteps(phone, steps, (text) => pages.resolve(text, url), terminal);
    const screen = phone.screen();
    if (options.format === 'json') terminal.printJson(screen);
    else terminal.print(screenLines(screen));
    const { out, scale } = options;
    const saved =
      out === undefined || (await (await import('./save-picture')).savePicture(phone, out, scale, terminal));
    // A phone shows the body of an error response as a page, so the screen alone does not tell.
    const isPageInFront = screen.view === (idle ? 'idle' : 'browser');
    const failed = screen.error !== null || (isPageInFront && phone.failure !== null);
    return stepsDone && saved && !failed ? EXIT.fine : EXIT.failed;
  } finally {
    phone.dispose();
    await transport.close();
  }
}

/** Finds all wrong usage before the phone sends its first request. */
async function prepare(argument: string, options: RenderOptions, terminal: Terminal) {
  if (options.model && options.model.length > 1) throw new InputError('render draws one model at a time.');
  if (options.out !== undefined && !/\.png$/i.test(options.out)) {
    throw new InputError(
      `--out writes a PNG, so its name must end in .png, which "${options.out}" does not.`,
    );
  }
  const steps = (options.step ?? []).map(parseStep);
  const input = await identify(argument, terminal);
  if (input.kind === 'folder') throw new InputError(`"${input.name}" is a folder. Name one page in it.`);

  const settings = new RunSettings(options, terminal);
  const project = await settings.projectOf(input);
  const idle = options.idle ?? (project && pageRole(project, input.url) === 'idle');
  const [target] = settings.targets(project);
  const readConfiguration = async (): Promise<ReadonlyMap<string, string>> => {
    const { parameters: configured } = await settings.setUp(target, project);
    const hasFiles = settings.configurationFiles(project).length > 0;
    const parameters = hasFiles ? configured : new Map([...pushDefaults(target, project), ...configured]);
    // The page takes the place of the configured idle page, which would be fetched for nothing.
    return idle ? new Map([...parameters, ['mb.idleDisplay.home', '']]) : parameters;
  };
  const setup = { target, parameters: await readConfiguration(), readConfiguration };

  const pages = new LocalPages(terminal, project);
  const url = input.kind === 'url' ? input.url : pages.admitInput(input);
  // The phone would only show that it cannot read the file, which is unreadable input and no result.
  if (!isWebUrl(url)) await pages.read(url);
  return { url, idle, steps, setup, pages, project, certificates: await settings.certificates(project) };
}

/** Stops at the first that fails, so that the screen shows where it happened. */
async function runSteps(
  phone: Phone,
  steps: readonly Step[],
  resolveUrl: (text: string) => string,
  terminal: Terminal,
): Promise<boolean> {
  for (const [index, step] of steps.entries()) {
    try {
      await runStep(phone, step, { resolveUrl, environment: process.env });
    } catch (error) {
      if (!(error instanceof StepError)) throw error;
      terminal.error(`Step ${index + 1} (${step.text}) failed. ${error.message}`);
      return false;
    }
  }
  return true;
}

function explainsSomething(entry: LogEntry): boolean {
  return entry.type === 'note' || !entry.exchange.response || entry.exchange.response.status >= 400;
}
