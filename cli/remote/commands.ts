import { InvalidArgumentError, Option, type Command } from 'commander';
import { FIRMWARE, REPORT_PORT } from '../../core/facts';
import type { CaptureFlags } from './capture';
import type { ListenFlags } from './listen';
import { addTargetOptions, repeated, wholeNumber } from '../options';
import type { PollFlags } from './poll';
import type { Perform } from '../perform';
import type { PushOptions } from './push';

const POLLS = ['call', 'device', 'network'] as const;
const PHONE_FORMS = 'host[:port], a URL, or a name from the project file';
const HOST_HELP = 'listen on this address of this machine, open to its network (default: 127.0.0.1)';
const MAX_TIMEOUT_SECONDS = 3600;

const PASSWORD_HELP = `
The password comes from MICROBROWSER_PASSWORD, or is asked for.`;

const PUSH_HELP = `${PASSWORD_HELP}

Examples:
  microbrowser push 192.0.2.41 --text "Lunch is here" --user Push
  microbrowser push lobby floor-2 --data alarm.xhtml --priority critical`;

const POLL_HELP = `${PASSWORD_HELP}

Examples:
  microbrowser poll 192.0.2.41 call --user Poll --host 192.0.2.10 --listen ${REPORT_PORT}
  microbrowser poll floor-2`;

const CAPTURE_HELP = `${PASSWORD_HELP}
It is that of the phone's web pages. A simulated phone has 456.

Example:
  microbrowser capture 192.0.2.41 --out lobby.png`;

const port = wholeNumber(0, 65535);

export function declarePush(program: Command, perform: Perform): void {
  const { priorities } = FIRMWARE['4.0'];
  const priority = new Option('--priority <priority>', "(default: the push message's own, else normal)");
  const command = program
    .command('push')
    .description('Push a page, a text, a URL or internal URIs to real or simulated phones.')
    .argument('<phone...>', `${PHONE_FORMS}; a group stands for its phones`)
    .option('--data <file>', 'a page, a push message or a URI list')
    .option('--text <text>', 'plain text to show')
    .option('--url <path>', 'a path that the phone appends to apps.push.serverRootURL')
    .option('--uri <uri...>', 'internal URIs to run, such as Key:Line1')
    .addOption(
      priority.choices(priorities).argParser((text) => {
        if (priorities.some((name) => name === text.toLowerCase())) return text.toLowerCase();
        throw new InvalidArgumentError(`Give one of ${priorities.join(', ')}.`);
      }),
    )
    .option('--force', 'send a page that is not well-formed');
  addTargetOptions(addAccessOptions(command), 'one')
    .addHelpText('after', PUSH_HELP)
    .action((phones: string[], options: PushOptions) =>
      perform(async (terminal) => {
        await (await import('../short-run')).skipOptimisation();
        return (await import('./push')).push(phones, options, terminal);
      }),
    );
}

export function declarePoll(program: Command, perform: Perform): void {
  const command = program
    .command('poll')
    .description(
      'Ask a phone for its call state, or its device or network information. Several give one table.',
    )
    .usage(`[options] <phone...> [${POLLS.join('|')}]`)
    .argument('<phone...>', `${PHONE_FORMS}; a group stands for its phones`)
    .option('-m, --model <model>', 'vvx tries HTTPS first', (name) => [name])
    .option('--listen <port>', 'wait here for a phone that posts its result, as firmware 3.x does', port)
    .option('--host <address>', HOST_HELP);
  addAccessOptions(command)
    .addHelpText('after', POLL_HELP)
    .action((words: string[], options: PollFlags) =>
      perform(async (terminal) => {
        const kind = words.length > 1 ? POLLS.find((name) => name === words.at(-1)) : undefined;
        return (await import('./poll')).poll(kind ? words.slice(0, -1) : words, kind, options, terminal);
      }),
    );
}

export function declareCapture(program: Command, perform: Perform): void {
  const command = program
    .command('capture')
    .description('Save the screen of a real or simulated phone.')
    .argument('<phone>', PHONE_FORMS)
    .requiredOption('-o, --out <file.png>', 'the picture to write')
    .option('-m, --model <model>', 'vvx tries HTTPS first', (name) => [name]);
  addAccessOptions(command, 'Polycom')
    .addHelpText('after', CAPTURE_HELP)
    .action((phone: string, options: CaptureFlags) =>
      perform(async (terminal) => (await import('./capture')).capture(phone, options, terminal)),
    );
}

export function declareListen(program: Command, perform: Perform): void {
  program
    .command('listen')
    .description('Print the events and poll results that phones post, until Ctrl+C.')
    .option('--port <n>', '0 takes any free port', port, REPORT_PORT)
    .option('--host <address>', HOST_HELP)
    .option('--json', 'print one JSON object a line')
    .action((options: ListenFlags) =>
      perform(async (terminal) => (await import('./listen')).listen(options, terminal)),
    );
}

function addAccessOptions(command: Command, usualUser = 'from the project file'): Command {
  return command
    .option('-u, --user <name>', `the user name on the phone (default: ${usualUser})`)
    .option('--timeout <seconds>', 'how long to wait for a phone', seconds, 10)
    .option('--trust <fingerprint>', 'for https://, accept only the certificate with this SHA-256')
    .option('--ca <file>', 'for https://, also trust this certificate; repeatable', repeated)
    .option('--allow-tls1', 'for https://, let this one phone use TLS 1.0')
    .option('--json', 'print the result as JSON');
}

function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= MAX_TIMEOUT_SECONDS) return Number(text);
  throw new InvalidArgumentError(`Give a number of seconds above 0, and up to ${MAX_TIMEOUT_SECONDS}.`);
}
