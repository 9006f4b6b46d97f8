import { InputError } from '../base/errors';
import type { Clock, Disk, Transport } from '../base/ports';
import { checkAssignment } from '../config/assignment';
import { simulatorValues } from '../config/settings';
import { nearestTarget, parseFirmware, type Target } from '../facts/target';
import { CallExchange } from '../phone/call-exchange';
import { Phone } from '../phone/phone';
import type { Screen } from '../phone/screen';
import { withOneLine } from '../phone/telephone/lines';
import { VirtualClock } from '../phone/virtual-clock';
import { projectPhoneOptions } from '../project/phone-options';
import { chooseTargets, type Project, type TargetChoice } from '../project/project';
import { ScenarioFiles } from './files';
import { desksOf } from './office';
import { modelsNamed, type ScenarioLine, type Scenario, type ScenarioStep } from './parse';
import { pushDefaults } from './push-defaults';
import { ScreenshotError, Screenshots, type Pictures, type PictureStore } from './screenshots';
import { pageProblem } from './steps/expectations';
import { runStep } from './steps/step';
import { ComparisonError, StepError, type Comparison } from './steps/step-error';
import { splitWord, unquoted, type StepOptions } from './steps/verb';

const LOG_LINES = 10;
/** The steps that show that the author has seen an error page, and means to test it. */
const ERROR_READERS = ['expect error', 'expect text', 'expect screenshot'];

export interface RunOptions {
  /** Of the scenario file. */
  readonly url: string;
  readonly project: Project | undefined;
  readonly target: Target;
  /** From the configuration files. The scenario's `set` lines lie over them. */
  readonly readConfiguration: () => Promise<ReadonlyMap<string, string>>;
  /** These lie over the scenario's `set` lines. */
  readonly overrides?: ReadonlyMap<string, string>;
  /** Stores the screenshots that are missing or differ. */
  readonly update?: boolean;
  /** Makes the run reject with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface ScenarioHost {
  readonly disk: Disk;
  readonly environment: StepOptions['environment'];
  readonly pictures: PictureStore;
  readonly transport: Transport;
  /** A real one, which times requests and the run. */
  readonly clock: Clock;
  /** Starts the web server of a phone, for a scenario with `listen`. Rejects with an `InputError`. */
  serve(phone: Phone, place: { address?: string; port: number }): Promise<{ close(): Promise<void> }>;
}

export interface ScenarioFailure extends ScenarioLine {
  /** The line as written. */
  readonly step: string;
  /** Says what was expected, and what is so. */
  readonly message: string;
  /** Why the page on the screen did not load or draw. */
  readonly pageError: string | undefined;
  readonly screen: Screen;
  /** The latest messages, oldest first. */
  readonly log: readonly string[];
  readonly pictures: Pictures | undefined;
  readonly comparison: Comparison | undefined;
}

export interface ScenarioResult {
  readonly target: Target;
  /** Undefined when it passed. */
  readonly failure: ScenarioFailure | undefined;
  /** The URLs of the screenshots that were stored. */
  readonly updated: readonly string[];
  readonly durationMs: number;
}

/** The user's choice, else the scenario's, else the project's. Throws an `InputError`. */
export function scenarioTargets(
  scenario: Scenario,
  project: Project | undefined,
  { models = [], firmware }: TargetChoice = {},
): Target[] {
  const chosen = models.length > 0 ? modelsNamed(models) : scenario.models;
  if (firmware !== undefined && models.length > 0)
    return chooseTargets({ models: chosen, firmware }, project);
  const named = firmware ?? scenario.firmware;
  const wanted = named === undefined ? project?.firmware : parseFirmware(named);
  return chooseTargets({ models: chosen }, project).map(({ model }) => nearestTarget(model, wanted));
}

/** Runs it on a new phone, up to the first step that fails. Rejects with an `InputError` when the phone cannot be set up. */
export async function runScenario(
  scenario: Scenario,
  options: RunOptions,
  host: ScenarioHost,
): Promise<ScenarioResult> {
  const { url, project, target, update = false, signal } = options;
  const started = host.clock.now();
  const files = new ScenarioFiles(url, project, host.disk);
  const screenshots = new Screenshots(url, target.model.id, host.pictures, update);
  const readConfiguration = () => parametersOf(scenario, options, files);
  const shared = {
    ...(await projectPhoneOptions(target, project, files, readConfiguration)),
    transport: host.transport,
    clock: new VirtualClock(),
    timeoutClock: host.clock,
    exchange: new CallExchange(),
  };
  const office = desksOf(scenario).map(({ extension, ip, port }, index) => {
    const own = { ...(extension ? withOneLine(shared, extension) : shared), serial: index + 1, ip };
    return { phone: new Phone(own), ip, port };
  });
  const phones = office.map(({ phone }) => phone);
  const servers: { close(): Promise<void> }[] = [];
  const stop = (): void => {
    for (const phone of phones) phone.dispose();
  };
  signal?.addEventListener('abort', stop);
  try {
    for (const { phone, ip, port } of office) {
      if (port !== undefined) servers.push(await host.serve(phone, { address: ip, port }));
    }
    const failure = await firstFailure(phones, scenario, (phone) => ({
      resolveUrl: (text) => files.pageUrl(text),
      environment: host.environment,
      readFile: (path) => files.text(path),
      async compareScreenshot(name) {
        signal?.throwIfAborted();
        await screenshots.compare(name, phone.frame(), await showsUnexpectedError(phone, scenario));
      },
    }));
    signal?.throwIfAborted();
    return { target, failure, updated: screenshots.updated, durationMs: host.clock.now() - started };
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
    await Promise.all(servers.map((server) => server.close()));
  }
}

async function parametersOf(
  scenario: Scenario,
  options: RunOptions,
  files: ScenarioFiles,
): Promise<Map<string, string>> {
  const { target, project, overrides = [] } = options;
  for (const { name, value } of scenario.parameters) checkAssignment(name, value, target.firmware);
  const configured = await options.readConfiguration();
  const logins = scenario.listen ? simulatorValues(target.firmware) : [];
  const defaults = new Map([...logins, ...pushDefaults(target, project)]).set(
    'mb.main.home',
    await homeOf(scenario, files),
  );
  return new Map([
    ...(configured.size > 0 ? configured : defaults),
    ...scenario.parameters.map(({ name, value }) => [name, value] as const),
    ...overrides,
  ]);
}

/** The first page that it opens, as in the preview. If that is missing, its own step says so. */
async function homeOf({ steps }: Scenario, files: ScenarioFiles): Promise<string> {
  const first = steps.find(({ name }) => name === 'open');
  return first ? files.pageUrl(unquoted(splitWord(first.text)[1])).catch(() => '') : '';
}

/** The `expect error` may come before or after the step that asks. */
async function showsUnexpectedError(phone: Phone, { steps }: Scenario): Promise<boolean> {
  if (pageProblem(phone) === undefined) return false;
  for (const step of steps.filter(({ name }) => name === 'expect error')) {
    try {
      await runStep(phone, step, {});
      return false;
    } catch (error) {
      if (!(error instanceof StepError)) throw error;
    }
  }
  return true;
}

/** An error page that no step has read fails too, or `expect no text` would pass with the server down. */
async function firstFailure(
  phones: readonly Phone[],
  { steps, listen }: Scenario,
  optionsFor: (phone: Phone) => StepOptions,
): Promise<ScenarioFailure | undefined> {
  const problems = new Map<Phone, string | undefined>();
  let unread: ScenarioFailure | undefined;
  for (const step of steps) {
    const phone = phones[step.phone - 1];
    if (!phone) throw new Error(`The scenario has no phone ${step.phone}.`);
    try {
      await runStep(phone, step, optionsFor(phone)).catch(async (error: unknown) => {
        // A slow app may still push before it answers an event.
        const late = listen && step.name.startsWith('expect') ? phones.flatMap((one) => one.lateAnswers) : [];
        if (late.length === 0) throw error;
        await Promise.all(late);
        await runStep(phone, step, optionsFor(phone));
      });
    } catch (error) {
      if (error instanceof StepError || error instanceof InputError) return failureAt(step, error, phone);
      throw error;
    }
    const [before, problem] = [problems.get(phone), pageProblem(phone)];
    problems.set(phone, problem);
    if (problem === undefined) continue;
    if (ERROR_READERS.includes(step.name)) {
      if (unread?.pageError === problem) unread = undefined;
    } else if (problem !== before) {
      unread ??= failureAt(
        step,
        new StepError('Expected a page, but the phone shows an error. If that is meant, add "expect error".'),
        phone,
      );
    }
  }
  return unread;
}

function failureAt(
  { text, line, start, end, phone: number }: ScenarioStep,
  error: Error,
  phone: Phone,
): ScenarioFailure {
  const screen = phone.screen();
  const hide = (shown: string): string => phone.secrets.hide(shown);
  const sides = error instanceof ComparisonError ? error.comparison : undefined;
  return {
    line,
    start,
    end,
    step: phone.secrets.hideEverywhere(number > 1 ? `${number}: ${text}` : text),
    message: hide(error.message),
    pageError: pageProblem(phone),
    screen: { ...screen, lines: screen.lines.map(hide), focus: screen.focus && hide(screen.focus) },
    log: phone.logEntries.slice(-LOG_LINES).map(({ message }) => message),
    pictures: error instanceof ScreenshotError ? error.pictures : undefined,
    comparison: sides && {
      claim: hide(sides.claim),
      expected: hide(sides.expected),
      actual: hide(sides.actual),
    },
  };
}
