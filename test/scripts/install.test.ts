import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/paths';
import { npm } from '../../scripts/lib/programs';
import { scratchFolder, writeFiles } from '../support/scratch';

const env = { ...process.env, npm_config_offline: 'true', npm_config_update_notifier: 'false' };

/** Locks the project to these packages, which are folders inside it. */
function lock(project, names) {
  const devDependencies = Object.fromEntries(names.map((name) => [name, `file:${name}`]));
  const manifests = names.map((name) => [`${name}/package.json`, JSON.stringify({ name, version: '1.0.0' })]);
  writeFiles(project, {
    'package.json': JSON.stringify({ devDependencies }),
    ...Object.fromEntries(manifests),
  });
  npm(['install', '--package-lock-only', '--no-audit'], { cwd: project, env, stdio: 'ignore' });
}

function installs(project) {
  const script = path.join(project, 'scripts', 'install.mjs');
  const { status, stderr } = spawnSync(process.execPath, [script], { env, encoding: 'utf8' });
  assert.equal(status, 0, stderr);
  return stderr.includes('Installing');
}

describe('the install script', () => {
  it('installs on a fresh clone and after the lock file changed, and not otherwise', () => {
    const project = scratchFolder('project');
    cpSync(path.join(ROOT, 'scripts', 'install.mjs'), path.join(project, 'scripts', 'install.mjs'));
    lock(project, ['first']);
    assert.deepEqual([installs(project), installs(project)], [true, false]);

    const elsewhere = scratchFolder('project');
    lock(elsewhere, ['first', 'second']);
    cpSync(elsewhere, project, { recursive: true });
    assert.deepEqual([installs(project), installs(project)], [true, false]);
    assert.ok(existsSync(path.join(project, 'node_modules', 'second', 'package.json')));
  }).timeout(120_000);
});
