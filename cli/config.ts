import path from 'node:path';
import { bareHost, InputError, isLoopback, messageOf } from '../core/base';
import {
  CONFIG_FILE,
  effectiveValues,
  featureLine,
  features,
  generateConfig,
  installSteps,
  valueParts,
  type EffectiveValue,
  type PhoneConfiguration,
} from '../core/config';
import type { Target } from '../core/facts';
import type { Project } from '../core/project';
import { errorCode } from '../network/error-code';
import { RunSettings, type PhoneFlags } from '../network/setup/run-settings';
import { createFileAtomically } from '../network/write-file';
import { EXIT, type ExitStatus } from './exit-status';
import type { OutputLine, Terminal } from './terminal';

export interface ConfigOptions extends Pick<PhoneFlags, 'model' | 'firmware' | 'mac' | 'allowHost' | 'ca'> {
  readonly address?: string;
  readonly appPort?: number;
  readonly reportPort?: number;
  readonly user?: string;
  readonly builtIn?: boolean;
  readonly out?: string;
  readonly format: 'text' | 'json';
}

export async function config(
  files: readonly string[],
  options: ConfigOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  const settings = new RunSettings({ ...options, config: files }, terminal);
  const [url = terminal.folderUrl] = settings.configurationFiles(undefined);
  const project = await settings.projectOf({ url });
  const [target] = settings.targets(project);
  if (files.length === 0) return write(target, project, options, terminal);
  if (options.out !== undefined || options.address !== undefined) {
    throw new InputError(
      'Name files to explain them, or give --address and --out to write one, but not both.',
    );
  }
  return explain(await settings.configuration(target, project), target, options, terminal);
}

async function write(
  { firmware }: Target,
  project: Project | undefined,
  options: ConfigOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  const { out } = options;
  const address = bareHost(options.address ?? '127.0.0.1');
  if (options.format === 'json') throw new InputError('--format json is for explaining files. Name one.');
  const appUrl = options.builtIn ? undefined : project?.appUrl;
  const text = generateConfig({ ...options, firmware, address, appUrl });
  if (out === undefined) terminal.print(text.trimEnd().split('\n'));
  else {
    try {
      await createFileAtomically(terminal.resolve(out), text);
    } catch (error) {
      const exists = errorCode(error) === 'EEXIST';
      terminal.error(`Cannot write ${out}: ${exists ? 'it exists. Choose another name.' : messageOf(error)}`);
      return EXIT.failed;
    }
    terminal.tell(`Wrote ${out} for firmware ${firmware.id}.`);
  }
  if (isLoopback(address)) {
    terminal.warn(
      `Only simulated phones reach ${address}. For a real one, give this machine's LAN address with --address.`,
    );
  }
  for (const step of installSteps(path.basename(out ?? CONFIG_FILE))) terminal.tell(step);
  return EXIT.fine;
}

function explain(
  configuration: PhoneConfiguration,
  target: Target,
  { format }: ConfigOptions,
  terminal: Terminal,
): ExitStatus {
  const { model, firmware } = target;
  const nameOf = (url: string): string => terminal.nameOf(url);
  const values = effectiveValues(configuration, target).map((entry) => ({
    ...entry,
    source: entry.source && nameOf(entry.source),
    overrides: entry.overrides.map(nameOf),
  }));
  const results = features(configuration, target);
  if (format === 'json') {
    const parameters = values.map((entry) => ({
      ...entry,
      source: entry.source ?? null,
      note: entry.note ?? null,
    }));
    terminal.printJson({ model: model.id, firmware: firmware.id, parameters, features: results });
  } else {
    terminal.print([
      `${model.name}, firmware ${firmware.id}`,
      '',
      ...values.filter(({ source, value }) => source ?? value).map(valueLine),
      '',
      ...results.map(featureLine),
    ]);
  }
  return EXIT.fine;
}

function valueLine(entry: EffectiveValue): OutputLine {
  const [assignment, origin] = valueParts(entry);
  return [assignment, { text: origin, colour: 'grey' }];
}
