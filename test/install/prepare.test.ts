import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { scripts } from '../../package.json';
import { ROOT } from '../../scripts/lib/paths';
import { scratchFolder, writeFiles } from '../support/scratch';
import { npmIn } from './npm';

describe('the npm scripts', () => {
  it('build when the project is packed, and not when its dependencies are installed', () => {
    const project = scratchFolder('project');
    writeFiles(project, {
      'package.json': JSON.stringify({
        name: 'a',
        version: '1.0.0',
        scripts: { prepare: scripts.prepare, build: 'echo x > built' },
      }),
      'scripts/prepare.mjs': readFileSync(path.join(ROOT, 'scripts', 'prepare.mjs')),
    });
    const built = ['install', 'ci', 'pack'].map((command) => {
      npmIn(project, command);
      return existsSync(path.join(project, 'built'));
    });
    assert.deepEqual(built, [false, false, true]);
  }).timeout(120_000);

  it('are plain commands that cmd.exe runs as sh does', () => {
    for (const command of Object.values(scripts).flatMap((script) => script.split(' && '))) {
      assert.match(command, /^(node|tsx|prettier|mocha)( [\w./=-]+)+$/);
    }
  });
});
