import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { CACHE } from './paths';
import { findProgram, MINUTE_MS, npm, stoppedAfter } from './programs';
import { requireTools } from './tools';

/** It holds VS Code 1.100, the oldest that the extension supports. */
const VERSION = '4.100.3';
const HOME = path.join(CACHE, `code-server-${VERSION}`);
const PACKAGE = path.join(HOME, 'node_modules', 'code-server');
const VSCODE = path.join(PACKAGE, 'lib', 'vscode');
const INSTALLED_MARK = path.join(HOME, 'installed');
const NPM_INSTALL = [
  'install',
  '--omit=dev',
  '--ignore-scripts',
  '--no-audit',
  '--no-fund',
  '--loglevel=error',
];

/** VS Code unpacks a .vsix with yauzl, and on Node 26 its own 3.1.1 never comes to an end. */
const YAUZL_VERSION = '3.4.0';

/** Starting, and installing an extension, each take seconds. */
const TIME_LIMIT_MS = 3 * MINUTE_MS;
const STOP_LIMIT_MS = 10_000;

/** The package's own install script downloads binaries from outside npm, so this does its work instead. */
function install(): void {
  requireTools(['python', 'make', 'compiler']);
  console.error(`Installing code-server ${VERSION} in ${HOME}. This takes a minute or two, once.`);
  rmSync(HOME, { recursive: true, force: true });
  mkdirSync(HOME, { recursive: true });
  writeFileSync(
    path.join(HOME, 'package.json'),
    JSON.stringify({ dependencies: { 'code-server': VERSION } }),
  );
  for (const cwd of [HOME, VSCODE, path.join(VSCODE, 'extensions')]) {
    npm(NPM_INSTALL, { cwd });
  }
  symlinkSync(path.join(VSCODE, 'node_modules'), path.join(VSCODE, 'node_modules.asar'), 'junction');
  npm(['rebuild', '@vscode/spdlog', 'native-watchdog'], { cwd: VSCODE });
  npm(['rebuild', 'argon2'], { cwd: HOME, env: { ...process.env, npm_config_build_from_source: 'true' } });
  writeFileSync(INSTALLED_MARK, '');
}

function upgradeYauzl(): void {
  const manifest = path.join(VSCODE, 'node_modules', 'yauzl', 'package.json');
  const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };
  if (version === YAUZL_VERSION) return;
  console.error(`Updating yauzl in code-server to ${YAUZL_VERSION}…`);
  npm([...NPM_INSTALL, '--save-exact', `yauzl@${YAUZL_VERSION}`], { cwd: VSCODE });
}

/** VS Code needs ripgrep for Quick Open, text search and `workspace.findFiles`. */
function linkRipgrep(): void {
  const ripgrep = findProgram(['rg']);
  if (!ripgrep) return;
  const link = path.join(VSCODE, 'node_modules', '@vscode', 'ripgrep', 'bin', path.basename(ripgrep));
  if (existsSync(link)) return;
  mkdirSync(path.dirname(link), { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(ripgrep, link);
}

export function ensureCodeServer(): void {
  if (!existsSync(INSTALLED_MARK)) install();
  upgradeYauzl();
  linkRipgrep();
}

export interface CodeServerOptions {
  /** The folder for its settings, state and extensions. */
  readonly profile: string;
  /** `null` lets every local process in, which is only fit for the length of a test. */
  readonly password: string | null;
  /** Whether folders open in Restricted Mode until they are trusted. */
  readonly asksForTrust?: boolean;
}

export interface CodeServer {
  readonly url: string;
  /** Settles when its process has ended, for whatever reason. */
  readonly exited: Promise<unknown>;
  stop(): Promise<void>;
}

function commandLine(profile: string): string[] {
  return [
    path.join(PACKAGE, 'out', 'node', 'entry.js'),
    `--config=${path.join(profile, 'config.yaml')}`,
    `--user-data-dir=${path.join(profile, 'data')}`,
    `--extensions-dir=${path.join(profile, 'extensions')}`,
  ];
}

/** Without the variables by which code-server would attach to another editor, or listen or admit otherwise. */
function environment(): NodeJS.ProcessEnv {
  const overriding = /^(VSCODE_|CODE_SERVER_|(HASHED_)?PASSWORD$|PORT$)/;
  const inherited = Object.entries(process.env).filter(([name]) => !overriding.test(name));
  return { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: '{}' };
}

export async function installExtension(profile: string, vsix: string): Promise<void> {
  const args = [...commandLine(profile), '--force', '--install-extension', vsix];
  const limit = { timeout: TIME_LIMIT_MS, killSignal: 'SIGKILL' } as const;
  const installing = promisify(execFile)(process.execPath, args, { env: environment(), ...limit });
  try {
    await installing;
  } catch (error) {
    if (!installing.child.killed) throw error;
    throw new Error(`code-server could not install ${vsix}: ${stoppedAfter(TIME_LIMIT_MS)}.`, {
      cause: error,
    });
  }
}

/** Resolves once it listens, on a free port of the loopback address. */
export async function startCodeServer({
  profile,
  password,
  asksForTrust,
}: CodeServerOptions): Promise<CodeServer> {
  const config = {
    'bind-addr': '127.0.0.1:0',
    ...(password ? { auth: 'password', password } : { auth: 'none' }),
  };
  const configFile = path.join(profile, 'config.yaml');
  mkdirSync(profile, { recursive: true });
  // A file that exists would keep its mode, and this one holds the password.
  rmSync(configFile, { force: true });
  writeFileSync(configFile, JSON.stringify(config), { mode: 0o600 });
  const switches = ['telemetry', 'update-check', 'proxy', 'getting-started-override'];
  if (!asksForTrust) switches.push('workspace-trust');
  const args = [...commandLine(profile), ...switches.map((name) => `--disable-${name}`)];
  const child = spawn(process.execPath, args, { env: environment(), stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(child, 'exit');
  const kill = (): boolean => child.kill();
  process.once('exit', kill);

  const url = await new Promise<string>((resolve, reject) => {
    let output = '';
    const timer = setTimeout(() => {
      reject(new Error(`code-server could not start: ${stoppedAfter(TIME_LIMIT_MS)}.\n${output}`));
      child.kill('SIGKILL');
    }, TIME_LIMIT_MS).unref();
    const read = (chunk: Buffer): void => {
      output = (output + chunk.toString()).slice(-4096);
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
      if (!address) return;
      clearTimeout(timer);
      resolve(address);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    exited.then(() => {
      reject(new Error(`code-server ended before it listened:\n${output}`));
    }, reject);
  });

  return {
    url,
    exited,
    async stop() {
      process.off('exit', kill);
      kill();
      const timer = setTimeout(() => child.kill('SIGKILL'), STOP_LIMIT_MS);
      await exited;
      clearTimeout(timer);
    },
  };
}
