import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { findProgram } from './programs';
import { inProgramFiles } from './tools';

export interface DesktopVsCode {
  /** The `code` command. */
  readonly launcher: string;
  /** The application that the launcher starts. */
  readonly executable: string;
}

const LAUNCHERS = [
  'code',
  'code-insiders',
  'codium',
  '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code',
  '/snap/code/current/usr/share/code/bin/code',
  ...inProgramFiles('Microsoft VS Code/bin/code.cmd'),
  ...inProgramFiles('Programs/Microsoft VS Code/bin/code.cmd'),
];

/** The `code` in a remote terminal has no application beside it, and cannot load an extension in development. */
function executableOf(launcher: string): string | undefined {
  const script = realpathSync(launcher);
  const besideBin = [path.basename(script), 'Code.exe', 'Code - Insiders.exe', 'VSCodium.exe'];
  const inMacBundle = ['Code', 'Electron'].map((name) => `../../MacOS/${name}`);
  return [...besideBin, ...inMacBundle]
    .map((name) => path.resolve(script, '..', '..', name))
    .find(existsSync);
}

function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  return ['win32', 'darwin'].includes(process.platform) || [DISPLAY, WAYLAND_DISPLAY].some(Boolean);
}

/** The user's own VS Code, if it is installed and has a screen to open on. */
export function findDesktopVsCode(): DesktopVsCode | undefined {
  if (!hasDisplay()) return undefined;
  for (const candidate of LAUNCHERS) {
    const launcher = findProgram([candidate]);
    const executable = launcher && executableOf(launcher);
    if (launcher && executable) return { launcher, executable };
  }
  return undefined;
}
