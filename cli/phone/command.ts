import type { Command } from 'commander';
import { addPhoneOptions, wholeNumber, type PhoneFlags } from '../options';
import type { Perform } from '../perform';

export interface FleetOptions extends PhoneFlags {
  readonly port?: number;
  readonly httpsPort?: number;
  readonly count?: number;
  readonly json?: boolean;
}

export const LAST_PORT = 65535;
const LARGEST_FLEET = 5000;

const HELP = `
Each line of stdin is a step for every phone, such as "ring 4107 Mina" or "answer".
"3: answer" is for the third phone alone. The phones run until Ctrl+C.

Examples:
  microbrowser phone --port 8081 --firmware 4.0
  microbrowser phone --count 500 --json
  microbrowser phone --set apps.statePolling.URL=http://127.0.0.1:8041/`;

export function declarePhone(program: Command, perform: Perform): void {
  const port = wholeNumber(0, LAST_PORT);
  const command = program
    .command('phone')
    .description('Run simulated phones on 127.0.0.1 that take pushes and polls, and send events.')
    .option('--port <n>', "the first phone's port; the others count up (default: any free one)", port)
    .option('--https-port <n>', 'the same for HTTPS, on firmware that has it', port)
    .option('--count <n>', 'how many phones (default: 1)', wholeNumber(1, LARGEST_FLEET))
    .option('--json', 'print addresses, screens and log entries as JSON lines');
  addPhoneOptions(command, 'one')
    .addHelpText('after', HELP)
    .action((options: FleetOptions) =>
      perform(async (terminal) => (await import('./phone')).phone(options, terminal)),
    );
}
