import { cpSync } from 'node:fs';
import path from 'node:path';
import { scratchFolder, writeFiles } from '../../support/scratch';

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
  'remote.autoForwardPorts': false,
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
