import { InputError, messageOf } from '../../core/base';
import { checkAssignment } from '../../core/config';
import { isScenarioName } from '../../core/documents';
import { parseFirmware, type Target } from '../../core/facts';
import { decodeBytes } from '../../core/markup';
import {
  modelsNamed,
  parseScenario,
  SCENARIO_EXTENSION,
  scenarioTargets,
  type Scenario,
} from '../../core/scenario';
import { runScenarioHere } from '../../network/scenarios';
import { parseSetOptions } from '../../network/setup/assignments';
import { RunSettings } from '../../network/setup/run-settings';
import { EXIT, type ExitStatus } from '../exit-status';
import { entriesOf, identifyAll, readInput, type LocalInput } from '../inputs';
import { save } from '../save';
import type { Terminal } from '../terminal';
import { withApps, type StartApp } from '../with-app';
import type { TestOptions } from './command';
import { junitReport } from './junit';
import { TestReport, type Outcome } from './report';

export async function test(
  args: readonly string[],
  options: TestOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  refuseWrongUsage(options);
  const files = await findScenarios(args.length > 0 ? args : ['.'], terminal);
  // --set is left out here, because it goes over the scenario's own parameters.
  const settings = new RunSettings({ ...options, set: [] }, terminal);
  const report = new TestReport(options.format, terminal);
  await withApps(terminal, async (startApp) => {
    for (const file of files) {
      try {
        for await (const outcome of runFile(file, options, settings, startApp, terminal))
          report.add(file.name, outcome);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        report.add(file.name, { message: terminal.explain(error) });
      }
    }
  });
  report.finish();
  const isSaved =
    options.junit === undefined || (await save(options.junit, junitReport(report.entries), terminal));
  if (report.count('error') > 0) return EXIT.unusable;
  return report.count('failed') === 0 && isSaved ? EXIT.fine : EXIT.failed;
}

function refuseWrongUsage({ model = [], firmware, junit }: TestOptions): void {
  modelsNamed(model);
  if (firmware !== undefined) parseFirmware(firmware);
  // In "--junit *.scenario" the report would replace the first scenario.
  if (junit !== undefined && isScenarioName(junit))
    throw new InputError(`--junit takes the report to write, and "${junit}" is a scenario.`);
}

async function findScenarios(args: readonly string[], terminal: Terminal): Promise<LocalInput[]> {
  const files = new Map<string, LocalInput>();
  const inputs = await Promise.all(args.map((argument) => identifyAll(argument, terminal)));
  for (const input of inputs.flat()) {
    if (input.kind === 'url')
      throw new InputError(`"${input.name}" is a URL. Name a ${SCENARIO_EXTENSION} file that opens it.`);
    const found = await scenariosIn(input);
    if (found.length === 0) {
      throw new InputError(
        input.kind === 'file'
          ? `"${input.name}" is not a ${SCENARIO_EXTENSION} file.`
          : `There is no ${SCENARIO_EXTENSION} file in "${input.name}".`,
      );
    }
    for (const file of found) if (!files.has(file.url)) files.set(file.url, file);
  }
  return [...files.values()];
}

async function scenariosIn(input: LocalInput): Promise<LocalInput[]> {
  if (input.kind === 'file') return isScenarioName(input.path) ? [input] : [];
  const found: LocalInput[] = [];
  for (const entry of await entriesOf(input)) found.push(...(await scenariosIn(entry)));
  return found;
}

async function* runFile(
  file: LocalInput,
  options: TestOptions,
  settings: RunSettings,
  startApp: StartApp,
  terminal: Terminal,
): AsyncGenerator<Outcome> {
  const scenario = parseScenario(decodeBytes(await readInput(file)).text);
  yield* scenario.problems;
  if (scenario.problems.length > 0) return;
  const project = await settings.projectOf(file);
  const certificates = await settings.certificates(project);
  await startApp(project);
  for (const target of scenarioTargets(scenario, project, {
    models: options.model,
    firmware: options.firmware,
  })) {
    const run = {
      url: file.url,
      project,
      target,
      readConfiguration: () => settings.parameters(target, project),
      overrides: parseSetOptions(options.set ?? [], target.firmware, terminal),
      update: options.update,
    };
    yield (
      wrongParameter(scenario, target, file, terminal) ?? (await runScenarioHere(scenario, run, certificates))
    );
  }
}

/** What a parameter may be depends on the firmware, so the parser could not tell. */
function wrongParameter(
  { parameters }: Scenario,
  target: Target,
  file: LocalInput,
  terminal: Terminal,
): Outcome | undefined {
  for (const { name, value, line } of parameters) {
    try {
      const warning = checkAssignment(name, value, target.firmware);
      if (warning) terminal.warn(`${file.name}:${line}: ${warning}`);
    } catch (error) {
      return { target, line, message: messageOf(error) };
    }
  }
  return undefined;
}
