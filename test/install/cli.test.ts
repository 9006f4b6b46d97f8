import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { decode } from 'fast-png';
import { encode as encodeJpeg } from 'jpeg-js';
import { bin, name, version } from '../../package.json';
import { ROOT } from '../../scripts/lib/paths';
import { run } from '../../scripts/lib/programs';
import { toolPath } from '../../scripts/lib/tools';
import { scratchFolder, writeFiles } from '../support/scratch';
import { freshCopy, npmIn, USER_ENV } from './npm';

const INSTALL_TIMEOUT_MS = 600_000;
const AWKWARD_NAME = 'my pages/50% #1 é.xhtml';

const page = (body) =>
  ['<html>', '<head><title>Test</title></head>', `<body><p>${body}</p></body>`, '</html>'].join('\r\n');

function tarball() {
  const clone = freshCopy();
  // The install from git covers fetching the build tools, which takes minutes on a slow machine.
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(clone, 'node_modules'), 'junction');
  npmIn(clone, 'pack');
  const file = path.join(clone, `${name}-${version}.tgz`);
  assert.ok(statSync(file).size < 1_000_000, 'The tarball is 1 MB or more.');
  return file;
}

function gitUrl() {
  const cwd = freshCopy();
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgSign=false'];
  for (const args of [['init'], ['add', '.'], ['commit', '--no-verify', '--message=Test']]) {
    run(toolPath('git'), [...settings.flatMap((setting) => ['-c', setting]), ...args], {
      cwd,
      env: USER_ENV,
      stdio: 'ignore',
    });
  }
  return `git+${pathToFileURL(cwd).href}`;
}

for (const [origin, source] of Object.entries({ 'a tarball': tarball, git: gitUrl })) {
  describe(`the command, installed from ${origin}`, function () {
    this.timeout(120_000);
    let cwd, installed, cli;
    const env = { ...USER_ENV, MICROBROWSER_PASSWORD: 'Push' };
    const microbrowser = (...args) => promisify(execFile)(process.execPath, [cli, ...args], { cwd, env });

    before(function () {
      this.timeout(INSTALL_TIMEOUT_MS);
      cwd = scratchFolder('my project');
      writeFiles(cwd, { 'package.json': '{}', [AWKWARD_NAME]: page('Hello'), 'bad.xhtml': page('a & b') });
      npmIn(cwd, 'install', source());
      installed = path.join(cwd, 'node_modules', name);
      cli = path.join(installed, bin.microbrowser);
    });

    it('is one package of bundles and notices, without the extension', () => {
      const visible = readdirSync(path.dirname(installed)).filter((entry) => !entry.startsWith('.'));
      assert.deepEqual(visible, [name]);
      const files = readdirSync(installed, { recursive: true });
      assert.deepEqual(
        files.filter((file) => /\.(ts|map)$|extension\.js|webview|node_modules/.test(file)),
        [],
      );
      for (const file of ['LICENSE', 'dist/THIRD-PARTY-NOTICES.txt', 'docs/rules.md']) {
        assert.ok(existsSync(path.join(installed, file)), file);
      }
    });

    it('has every chunk that it can load', () => {
      const dist = path.dirname(cli);
      const code = readdirSync(dist)
        .map((file) => readFileSync(path.join(dist, file), 'utf8'))
        .join('\n');
      const chunks = code.match(/(?<=require\(")\.\/[^"]+/g);
      assert.deepEqual(
        chunks.filter((chunk) => !existsSync(path.join(dist, chunk))),
        [],
      );
      assert.ok(!code.includes('require("vscode")'));
    });

    it('starts by its name', () => {
      npmIn(cwd, 'exec', '--no', '--offline', '--call', 'microbrowser --version > version.txt');
      assert.equal(readFileSync(path.join(cwd, 'version.txt'), 'utf8').trim(), version);
    });

    it('lints', async () => {
      assert.deepEqual(JSON.parse((await microbrowser('lint', AWKWARD_NAME, '--format=json')).stdout), []);
      const { code, stdout } = await microbrowser('lint', 'bad.xhtml', '--format=json').catch(
        (error) => error,
      );
      assert.deepEqual(
        [code, JSON.parse(stdout).map(({ line, severity }) => [line, severity])],
        [1, [[3, 'error']]],
      );
    });

    it('renders', async () => {
      const { stdout, stderr } = await microbrowser('render', AWKWARD_NAME, '--format=json', '--out=a.png');
      const { lines, width, height } = JSON.parse(stdout);
      const picture = decode(readFileSync(path.join(cwd, 'a.png')));
      assert.deepEqual([lines, picture.width, picture.height], [['Test', 'Hello'], width, height]);
      assert.doesNotMatch(stderr, /warning/i);
    });

    it('converts a picture', async () => {
      writeFiles(cwd, { 'logo.jpg': encodeJpeg({ width: 8, height: 8, data: Buffer.alloc(256) }).data });
      await microbrowser('image', 'logo.jpg');
      assert.equal(readFileSync(path.join(cwd, 'logo.bmp'), 'latin1').slice(0, 2), 'BM');
    });

    it('pushes to a simulated phone', async () => {
      const args = [cli, 'phone', '--json', '--firmware=4.0', '--https-port=0'];
      const phone = spawn(process.execPath, args, { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
      const ended = once(phone, 'exit');
      try {
        for await (const line of createInterface(phone.stdout)) {
          const { type, url, lines } = JSON.parse(line);
          if (type === 'listening')
            await microbrowser('push', url, '--text=Lunch', '--priority=critical', '--user=Push');
          if (lines?.includes('Lunch')) return;
        }
        assert.fail('The phone ended without showing the push.');
      } finally {
        phone.kill();
        await ended;
      }
    });

    for (const [extension, program] of Object.entries({
      mjs: (imports, example) => `${imports}${example}`,
      cjs: (imports, example) =>
        `${imports.replace(/import (.*) from (.*);/, 'const $1 = require($2);')}(async () => {${example}})();`,
    })) {
      it(`runs the examples of the library's manual as .${extension}`, async () => {
        const manual = readFileSync(path.join(installed, 'docs/library.md'), 'utf8');
        const [imports, ...examples] = [...manual.matchAll(/```js\n([^]*?)```/g)].map(([, code]) => code);
        assert.ok(examples.length >= 5);
        for (const example of examples) {
          writeFiles(cwd, { [`example.${extension}`]: program(imports, example) });
          const { stdout } = await promisify(execFile)(process.execPath, [`example.${extension}`], { cwd });
          assert.deepEqual(stdout.trim().split(/\r?\n/), example.match(/(?<=; \/\/ ).*/g));
        }
      });
    }

    it('has types for both kinds of module, which need no other package', async () => {
      const code = `import { check } from '${name}';
        void check('').then(([first]) => first?.line.toFixed());
        // @ts-expect-error
        void check('', { modle: 650 });`;
      writeFiles(cwd, { 'typed.mts': code, 'typed.cts': code });
      const tsc = [require.resolve('typescript/bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext'];
      await promisify(execFile)(process.execPath, [...tsc, 'typed.mts', 'typed.cts'], { cwd });
    });

    it('creates an app whose scenario passes', async () => {
      await microbrowser('init', 'new app');
      const { stdout, stderr } = await microbrowser('test', 'new app');
      assert.match(stdout + stderr, /\b[1-9]\d* passed/);
    });
  });
}
