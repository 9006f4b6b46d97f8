import type { Command } from 'commander';
import type { PhoneFlags } from '../../network/setup/run-settings';
import { addPhoneOptions, formatOption } from '../options';
import type { Perform } from '../perform';

export interface TestOptions extends PhoneFlags {
  readonly update?: boolean;
  readonly junit?: string;
  readonly format: 'text' | 'json';
}

const HELP = `
--model also takes "all". The options win over the scenario, and that over the project file.

Examples:
  microbrowser test
  microbrowser test search.scenario --model 331 --update
  microbrowser test tests/ --model all --junit report.xml`;

export function declareTest(program: Command, perform: Perform): void {
  const command = program
    .command('test')
    .description('Run .scenario files on emulated phones.')
    .argument('[file|dir...]', 'scenarios, or folders to search (default: the working directory)')
    .option('-u, --update', 'store the screenshots that are missing or differ')
    .option('--junit <file.xml>', 'also write a JUnit report')
    .addOption(formatOption(['text', 'json']));
  addPhoneOptions(command, 'several')
    .addHelpText('after', HELP)
    .action((inputs: string[], options: TestOptions) =>
      perform(async (terminal) => (await import('./test')).test(inputs, options, terminal)),
    );
}
