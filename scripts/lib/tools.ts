import path from 'node:path';
import { messageOf } from '../../core/base/errors';
import { findProgram, run } from './programs';

interface Tool {
  readonly name: string;
  /** Names on the PATH and absolute paths, best first. */
  readonly programs: readonly string[];
  readonly debianPackage: string;
  /** An environment variable that names the program instead. */
  readonly variable?: string;
}

const PROGRAM_FILES = [process.env.ProgramFiles, process.env['ProgramFiles(x86)'], process.env.LOCALAPPDATA];

export const inProgramFiles = (file: string): string[] =>
  PROGRAM_FILES.flatMap((folder) => (folder ? path.join(folder, file) : []));

const TOOLS = {
  chromium: {
    name: 'Chromium, Chrome or Edge',
    programs: [
      ...['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'],
      ...['Chromium', 'Google Chrome', 'Microsoft Edge'].map(
        (app) => `/Applications/${app}.app/Contents/MacOS/${app}`,
      ),
      ...inProgramFiles('Google/Chrome/Application/chrome.exe'),
      ...inProgramFiles('Microsoft/Edge/Application/msedge.exe'),
    ],
    debianPackage: 'chromium',
    variable: 'MICROBROWSER_CHROMIUM',
  },
  curl: { name: 'curl', programs: ['curl'], debianPackage: 'curl' },
  git: { name: 'Git', programs: ['git'], debianPackage: 'git' },
  ps: { name: 'ps', programs: ['ps'], debianPackage: 'procps' },
  openssl: { name: 'OpenSSL', programs: ['openssl'], debianPackage: 'openssl' },
  php: { name: 'PHP', programs: ['php'], debianPackage: 'php-cli' },
  perl: { name: 'Perl', programs: ['perl'], debianPackage: 'perl' },
  lwp: { name: 'LWP for Perl', programs: ['lwp-request'], debianPackage: 'libwww-perl' },
  ripgrep: { name: 'ripgrep', programs: ['rg'], debianPackage: 'ripgrep' },
  python: { name: 'Python 3', programs: ['python3', 'python'], debianPackage: 'python3' },
  java: { name: 'Java', programs: ['java'], debianPackage: 'default-jdk-headless' },
  javac: { name: 'a JDK', programs: ['javac'], debianPackage: 'default-jdk-headless' },
  wine: { name: 'Wine', programs: ['wine'], debianPackage: 'wine' },
  make: { name: 'make', programs: ['make', 'msbuild'], debianPackage: 'make' },
  compiler: { name: 'a C++ compiler', programs: ['g++', 'clang++', 'cl'], debianPackage: 'g++' },
} satisfies Record<string, Tool>;

export type ToolId = keyof typeof TOOLS;

function locate({ programs, variable }: Tool): string | undefined {
  const chosen = variable && process.env[variable];
  if (!chosen) return findProgram(programs);
  const program = findProgram([chosen]);
  if (!program) throw new Error(`${variable} names ${chosen}, which does not exist.`);
  return program;
}

function advice({ name, debianPackage, variable }: Tool): string {
  const alternative = variable ? `, or set ${variable} to its path` : '';
  return `Install ${name} (on Debian: apt-get install ${debianPackage})${alternative}.`;
}

/** Does nothing unless this is root on a system with apt. */
function installFromDebian(tools: readonly Tool[]): void {
  const apt = findProgram(['apt-get']);
  if (!apt || process.getuid?.() !== 0) return;
  const packages = tools.map(({ debianPackage }) => debianPackage);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  console.error(`Installing ${packages.join(', ')}…`);
  for (const args of [['update'], ['install', '--yes', '--no-install-recommends', ...packages]]) {
    try {
      run(apt, ['-qq', ...args], { env });
    } catch (error) {
      // One unreachable source fails the update, and the packages may well come from another.
      console.error(messageOf(error));
    }
  }
}

/** Installs the missing ones where it can, and otherwise throws an error that says what to install. */
export function requireTools(ids: readonly ToolId[]): void {
  const missing = (): Tool[] => ids.map((id) => TOOLS[id]).filter((tool) => !locate(tool));
  if (missing().length > 0) installFromDebian(missing());
  if (missing().length > 0) throw new Error(missing().map(advice).join('\n'));
}

export function toolPath(id: ToolId): string {
  const program = locate(TOOLS[id]);
  if (!program) throw new Error(advice(TOOLS[id]));
  return program;
}
