import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { listFiles, PackageManager } from '@vscode/vsce';
import manifest from '../../package.json';
import { ROOT } from '../../scripts/lib/paths';
import { stageExtension } from '../../scripts/lib/vsix';
import { scratchFolder } from '../support/scratch';

describe('the packaged extension', () => {
  let stage;
  let files;

  before(async () => {
    stage = scratchFolder('extension');
    await stageExtension(stage);
    files = await listFiles({ cwd: stage, packageManager: PackageManager.None });
  });

  it('has the bundles, and no sources or source maps', () => {
    for (const bundle of ['extension.js', 'server.js', 'cli.js', 'webview/phone.js', 'webview/phone.css']) {
      assert.ok(files.includes(`dist/${bundle}`), bundle);
    }
    assert.deepEqual(
      files.filter((file) => /\.(ts|map)$|node_modules/.test(file)),
      [],
    );
  });

  it('has every file that its manifest names', () => {
    const named = JSON.stringify(manifest).match(/(?<="\.\/)[^"]+/g);
    assert.deepEqual(
      named.filter((file) => !files.includes(file)),
      [],
    );
  });

  it('has a command that runs without node_modules and without warnings', () => {
    const cli = path.join(stage, manifest.bin.microbrowser);
    const { stdout, stderr } = spawnSync(process.execPath, [cli, '--version'], { encoding: 'utf8' });
    assert.deepEqual({ stdout, stderr }, { stdout: `${manifest.version}\n`, stderr: '' });
    assert.ok(!readFileSync(cli, 'utf8').includes('new Buffer('));
  });

  it('credits the fonts and the bundled packages, each with its terms, and no build tool', () => {
    const notices = readFileSync(path.join(stage, 'dist', 'THIRD-PARTY-NOTICES.txt'), 'utf8');
    const [, fonts, ...packages] = notices.split(/\n\n-{80}\n\n/);
    assert.equal(fonts, readFileSync(path.join(ROOT, 'core/screen/fonts/NOTICE.md'), 'utf8').trim());
    const names = packages.map((section) => section.split(' ')[0]);
    assert.ok(names.includes('undici') && names.includes('vscode-languageclient'));
    assert.ok(!names.includes('esbuild'));
    assert.deepEqual(
      packages.filter((section) => !/copyright|licen[cs]e/i.test(section)),
      [],
    );
  });
});
