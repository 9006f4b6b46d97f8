import { Command, CommanderError } from 'commander';
import { InputError } from '../core/base';
import { APP_PORT, REPORT_PORT } from '../core/facts';
import { version } from '../package.json';
import type { ConfigOptions } from './config';
import { EXIT, type ExitStatus } from './exit-status';
import type { ImageOptions } from './image';
import { declareInit } from './init-command';
import type { LintOptions } from './lint/lint';
import {
  addBootOptions,
  addPhoneOptions,
  addTargetOptions,
  formatOption,
  repeated,
  wholeNumber,
} from './options';
import type { Perform } from './perform';
import { declarePhone } from './phone/command';
import { declareCapture, declareListen, declarePoll, declarePush } from './remote/commands';
import type { RenderOptions } from './render';
import type { Terminal } from './terminal';
import { declareTest } from './test/command';

const MAX_SCALE = 16;
const MAX_IMAGE_SIDE = 4096;

const EXIT_HELP = `
Exit status:
  0  fine
  1  errors were found, or the operation failed
  2  wrong usage, or input that cannot be read`;

const LINT_HELP = `
Examples:
  microbrowser lint app/
  microbrowser lint . --fix --dry-run
  php menu.php | microbrowser lint -
  microbrowser lint menu.xhtml --model 331 --model 650
  microbrowser lint http://localhost:8080/idle.php --idle --format json
  microbrowser lint http://localhost:8080/ --crawl`;

const RENDER_HELP = `
Steps:
  open URL, press KEY, softkey LABEL, follow TEXT, type TEXT,
  ring NUMBER [NAME], answer, hangup, wait SECONDS, expect text WORDS,
  push data MARKUP, poll call, and more, which an unknown step lists

Examples:
  microbrowser render menu.xhtml --model 331 --out menu.png --scale 3
  microbrowser render http://localhost:8080/ --step "follow Staff" --format json`;

const IMAGE_HELP = `
Examples:
  microbrowser image logo.png --model 331
  microbrowser image photo.jpg --idle --dither --out idle.bmp`;

const CONFIG_HELP = `
Examples:
  microbrowser config --firmware 4.0 --address 192.0.2.10 --out microbrowser.cfg
  microbrowser config 000000000000.cfg --model 450
  microbrowser config http://192.0.2.5/polycom/ --mac 0004f2c0ffee --firmware 4.0`;

function declareLint(program: Command, perform: Perform): void {
  const command = program
    .command('lint')
    .description('Check pages, templates, pushes and configuration for what a phone would refuse or ignore.')
    .argument(
      '<file|dir|url...>',
      'files, patterns, folders, - for stdin, or URLs to fetch as the phone would',
    )
    .option('--idle', 'check them as pages of the idle display')
    .option('--fix', 'apply every certain fix to the files, and report what remains')
    .option('--dry-run', 'with --fix: change nothing, and print a diff')
    .option('--verbose', 'say why each skipped file is not checked')
    .option('--crawl', 'also check the pages that their links and Fetch keys lead to, on the same origin')
    .option('--forms', 'with --crawl: also submit each GET form, with awkward text such as R&D')
    .option('--max-pages <n>', 'the most pages that --crawl fetches (default: 200)', wholeNumber(1, 100_000))
    .addOption(formatOption(['text', 'json', 'sarif']));
  addPhoneOptions(command, 'several')
    .addHelpText('after', LINT_HELP)
    .action((inputs: string[], options: LintOptions) =>
      perform(async (terminal) => (await import('./lint/lint')).lint(inputs, options, terminal)),
    );
}

function declareRender(program: Command, perform: Perform): void {
  const command = program
    .command('render')
    .description('Open a page on an emulated phone, and show its screen.')
    .argument('<file|url>', 'the page')
    .option('--idle', 'show it in the window of the idle screen')
    .option('-s, --step <step>', 'do this first; repeatable', repeated)
    .option('-o, --out <file.png>', 'also save the whole LCD as a picture')
    .option('--scale <n>', 'picture pixels for each LCD pixel', wholeNumber(1, MAX_SCALE), 1)
    .addOption(formatOption(['text', 'json']));
  addPhoneOptions(command, 'one')
    .addHelpText('after', RENDER_HELP)
    .action((input: string, options: RenderOptions) =>
      perform(async (terminal) => (await import('./render')).render(input, options, terminal)),
    );
}

function declareImage(program: Command, perform: Perform): void {
  const command = program
    .command('image')
    .description('Convert pictures into BMPs that fit the screen and colours of a model.')
    .argument('<file...>', 'PNG, JPEG, GIF or BMP; each result goes beside its original')
    .option('--idle', 'fit the window of the idle screen')
    .option('--dither', 'mix dots for the shades that the screen lacks; best for photos')
    .option('--width <n>', 'the most pixels across (default: what fits)', wholeNumber(1, MAX_IMAGE_SIDE))
    .option('--height <n>', 'the most pixels down (default: what fits)', wholeNumber(1, MAX_IMAGE_SIDE))
    .option('-o, --out <file.bmp>', 'the file to write, for a single picture')
    .option('--force', 'replace a file that exists');
  addTargetOptions(command, 'several')
    .addHelpText('after', IMAGE_HELP)
    .action((files: string[], options: ImageOptions) =>
      perform(async (terminal) => (await import('./image')).image(files, options, terminal)),
    );
}

function declareConfig(program: Command, perform: Perform): void {
  const port = wholeNumber(1, 65535);
  const command = program
    .command('config')
    .description('Write the .cfg that points a phone at this machine, or explain existing files.')
    .argument(
      '[file|url...]',
      'configuration files, master files or a boot server to explain; the first value found wins',
    )
    .option('--address <host>', 'this machine, as the phone reaches it (default: 127.0.0.1)')
    .option('--app-port <n>', 'the port of the app server', port, APP_PORT)
    .option('--report-port <n>', 'the port for events and poll results', port, REPORT_PORT)
    .option('--built-in', "use the built-in app server, not the project's appUrl")
    .option('--user <name>', 'the user name for push and polling (default: microbrowser)')
    .option('-o, --out <file.cfg>', 'the file to write, which must not exist (default: stdout)')
    .addOption(formatOption(['text', 'json']));
  addBootOptions(addTargetOptions(command, 'one'))
    .addHelpText('after', CONFIG_HELP)
    .action((files: string[], options: ConfigOptions) =>
      perform(async (terminal) => (await import('./config')).config(files, options, terminal)),
    );
}

function declareLsp(program: Command, perform: Perform): void {
  program
    .command('lsp')
    .description('Run the language server for another editor.')
    .requiredOption('--stdio', 'talk to the editor on stdin and stdout')
    .option('--clientProcessId <id>', 'end when this process ends')
    .action(() =>
      perform(async () => {
        (await import('./lsp')).serveLanguage();
        return EXIT.fine;
      }),
    );
}

/** In the order of the help. A run that names one declares no other, and so starts sooner. */
const COMMANDS = new Map([
  ['init', declareInit],
  ['lint', declareLint],
  ['render', declareRender],
  ['test', declareTest],
  ['phone', declarePhone],
  ['push', declarePush],
  ['poll', declarePoll],
  ['capture', declareCapture],
  ['listen', declareListen],
  ['config', declareConfig],
  ['lsp', declareLsp],
  ['image', declareImage],
]);

/** The whole command line, apart from the process. Only a fault of our own makes it reject. */
export async function run(args: readonly string[], terminal: Terminal): Promise<ExitStatus> {
  let status: ExitStatus = EXIT.fine;
  const program = createProgram(terminal);
  const named = COMMANDS.get(args[0] ?? '');
  for (const declare of named ? [named] : COMMANDS.values()) {
    declare(program, async (work) => {
      status = await work(terminal);
    });
  }
  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.unusable;
    if (!(error instanceof InputError)) throw error;
    terminal.error(error);
    return EXIT.unusable;
  }
}

function createProgram(terminal: Terminal): Command {
  const linesOf = (text: string) => text.replace(/\n$/, '').split('\n');
  return new Command('microbrowser')
    .description('Check and try out apps for Polycom SoundPoint IP and SoundStation IP phones.')
    .version(version)
    .exitOverride()
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('afterAll', EXIT_HELP)
    .configureOutput({
      writeOut(text) {
        terminal.print(linesOf(text));
      },
      writeErr(text) {
        for (const line of linesOf(text)) terminal.tell(line);
      },
    });
}
