import type { Command } from 'commander';
import { LAST_PORT } from '../../core/facts';
import type { PhoneFlags } from '../../network/setup/run-settings';
import type { SimulationOptions } from '../../network/setup/simulated-phones';
import { addPhoneOptions, wholeNumber } from '../options';
import type { Perform } from '../perform';

export interface SimulationFlags extends PhoneFlags, SimulationOptions {
  readonly json?: boolean;
}

const MOST_PHONES = 5000;

const HELP = `
Each line of stdin is a step for every phone, such as "ring 4107 Mina" or "answer".
"3: answer" is for the third phone alone. The phones run until Ctrl+C.

Examples:
  microbrowser phone --port 8081 --firmware 4.0
  microbrowser phone --count 500 --json
  microbrowser phone --count 3 --host 127.0.0.11 --port 8080 --extension 201
  microbrowser phone --set apps.statePolling.URL=http://127.0.0.1:8041/`;

export function declarePhone(program: Command, perform: Perform): void {
  const port = wholeNumber(0, LAST_PORT);
  const command = program
    .command('phone')
    .description(
      'Run simulated phones on loopback that take pushes and polls, send events, and call each other.',
    )
    .option('--port <n>', "the first phone's port; the others count up (default: any free one)", port)
    .option('--https-port <n>', 'the same for HTTPS, on firmware that has it', port)
    .option('--count <n>', 'how many phones (default: 1)', wholeNumber(1, MOST_PHONES))
    .option('--host <ip>', "the first phone's loopback address; the others count up, and all use --port")
    .option('--extension <n>', 'give each phone one line, numbered from this')
    .option('--json', 'print addresses, screens and log entries as JSON lines');
  addPhoneOptions(command, 'one')
    .addHelpText('after', HELP)
    .action((options: SimulationFlags) =>
      perform(async (terminal) => (await import('./phone')).phone(options, terminal)),
    );
}
