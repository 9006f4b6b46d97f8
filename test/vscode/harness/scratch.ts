import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

let root;

/** A new folder that is removed when the process ends. Its path has a space, as many users' paths do. */
export function scratchFolder(name) {
  if (!root) {
    root = realpathSync(mkdtempSync(path.join(tmpdir(), 'mb test-')));
    process.once('exit', () => rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  }
  const folder = path.join(mkdtempSync(root + path.sep), name);
  mkdirSync(folder);
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
}

export function createWorkspace({ copyOf, files = {} } = {}) {
  const workspace = scratchFolder(copyOf ? path.basename(copyOf) : 'workspace');
  if (copyOf) cpSync(copyOf, workspace, { recursive: true });
  writeFiles(workspace, files);
  return workspace;
}

/** Nothing that moves, pops up, saves by itself or goes to the network. */
const QUIET_SETTINGS = {
  'chat.commandCenter.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.enableExperiments': false,
  'workbench.reduceMotion': 'on',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
};

/** A folder with VS Code's user data in data/. */
export function createProfile(settings = {}) {
  const profile = scratchFolder('vs');
  writeFiles(profile, { 'data/User/settings.json': JSON.stringify({ ...QUIET_SETTINGS, ...settings }) });
  return profile;
}
