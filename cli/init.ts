import path from 'node:path';
import { InputError } from '../core/base';
import { findTemplate, START_PAGE, TEMPLATES } from '../core/project';
import { readTemplate, writeApp } from '../network/new-app';
import type { PhoneFlags } from '../network/setup/run-settings';
import { EXIT, type ExitStatus } from './exit-status';
import type { Terminal } from './terminal';

export interface InitOptions extends Pick<PhoneFlags, 'model' | 'firmware'> {
  readonly template: string;
  readonly list?: boolean;
}

const NEXT_STEPS = [
  [`microbrowser render ${START_PAGE}`, "show the phone's screen"],
  ['microbrowser lint .', 'check the pages'],
  ['microbrowser test', 'run the scenarios on every model of the project'],
] as const;

export async function init(folder: string, options: InitOptions, terminal: Terminal): Promise<ExitStatus> {
  if (options.list) {
    terminal.print(inColumns(TEMPLATES.map(({ name, summary }) => [name, summary])));
    return EXIT.fine;
  }
  const template = findTemplate(options.template);
  const files = await readTemplate(template, { models: options.model, firmware: options.firmware });
  try {
    await writeApp(terminal.resolve(folder), files);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    terminal.error(error);
    return EXIT.failed;
  }
  terminal.print([...files.keys()].map((name) => path.join(folder, name)));
  const place = terminal.resolve(folder) === terminal.resolve('.') ? '' : `, in the folder "${folder}"`;
  terminal.tell(`Created an app from the template "${template.name}". Next${place}:`);
  for (const line of inColumns(NEXT_STEPS)) terminal.tell(`  ${line}`);
  return EXIT.fine;
}

function inColumns(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([first]) => first.length));
  return rows.map(([first, second]) => `${first.padEnd(width)}  ${second}`);
}
