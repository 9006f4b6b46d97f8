import type { Command } from 'commander';
import { DEFAULT_TEMPLATE, TEMPLATES } from '../core/project';
import type { InitOptions } from './init';
import { addTargetOptions } from './options';
import type { Perform } from './perform';

const INIT_HELP = `
Examples:
  microbrowser init my-app
  microbrowser init staff --template directory --model 450 --firmware 4.0`;

export function declareInit(program: Command, perform: Perform): void {
  const command = program
    .command('init')
    .description('Create a working app from a template, with its project file and a scenario.')
    .argument('[dir]', 'the folder for it; no file there is replaced', '.')
    .option('-t, --template <name>', TEMPLATES.map(({ name }) => name).join(', '), DEFAULT_TEMPLATE)
    .option('--list', 'describe the templates, and create nothing');
  addTargetOptions(command, 'several')
    .addHelpText('after', INIT_HELP)
    .action((folder: string, options: InitOptions) =>
      perform(async (terminal) => (await import('./init')).init(folder, options, terminal)),
    );
}
