import { InputError, isWebUrl } from '../core/base';
import { NOT_DRAWN } from '../core/facts';
import { Phone, screenLines, VirtualClock, type LogEntry } from '../core/phone';
import { isOnApp, pageRole } from '../core/project';
import { parseStep, pushDefaults, runStep, StepError, type Step } from '../core/scenario';
import { systemClock } from '../network/clock';
import { setUpPhone } from '../network/setup/phone-setup';
import { RunSettings, type PhoneFlags } from '../network/setup/run-settings';
import { EXIT, type ExitStatus } from './exit-status';
import { identify } from './inputs';
import { requirePngName } from './save';
import type { Terminal } from './terminal';
import { withApps } from './with-app';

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
  const prepared = await prepare(argument, options, terminal);
  const { url, steps, project } = prepared;
  return withApps(terminal, async (startApp) => {
    // A step may lead from a local page to the app.
    if (isOnApp(project, url) || (steps.length > 0 && !isWebUrl(url))) await startApp(project);
    return draw(prepared, options, terminal);
  });
}

async function draw(
  { url, idle, steps, setup, pages }: Awaited<ReturnType<typeof prepare>>,
  options: RenderOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  const phone = new Phone({ ...setup, clock: new VirtualClock(), timeoutClock: systemClock });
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
    await setup.transport.close();
  }
}

/** Finds all wrong usage before the phone sends its first request. */
async function prepare(argument: string, options: RenderOptions, terminal: Terminal) {
  const settings = new RunSettings(options, terminal);
  settings.refuseSeveralModels('render draws one model at a time.');
  if (options.out !== undefined) requirePngName(options.out);
  const steps = (options.step ?? []).map(parseStep);
  const input = await identify(argument, terminal);
  if (input.kind === 'folder') throw new InputError(`"${input.name}" is a folder. Name one page in it.`);

  const project = await settings.projectOf(input);
  const idle = options.idle ?? (project && pageRole(project, input.url) === 'idle');
  const { options: setup, pages } = await setUpPhone(settings, project, {
    defaults: (target) => pushDefaults(target, project),
    // The page takes the place of the configured idle page, which would be fetched for nothing.
    forced: idle ? new Map([['mb.idleDisplay.home', '']]) : undefined,
  });
  if (!setup.target.model.hasMicrobrowser) throw new InputError(`${NOT_DRAWN} Choose another --model.`);
  const url = input.kind === 'url' ? input.url : pages.admitInput(input);
  // The phone would only show that it cannot read the file, which is unreadable input and no result.
  if (!isWebUrl(url)) await pages.read(url);
  return { url, idle, steps, setup, pages, project };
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
