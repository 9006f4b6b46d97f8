import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import manifest from '../../package.json';
import { ROOT } from '../../scripts/lib/paths';
import { packageExtension } from '../../scripts/lib/vsix';
import { scratchFolder, writeFiles } from '../support/scratch';

const SHIPPED = [
  /^(package\.json|readme\.md|changelog\.md|license\.txt)$/i,
  /^((MANUAL|CONTRIBUTING|examples\/README|docs\/[\w-]+)\.md|docs\/images\/[\w-]+\.png)$/,
  /^dist\/([\w.-]+\.js|webview\/\w+\.(js|css)|THIRD-PARTY-NOTICES\.txt)$/,
  /^(schemas|snippets|syntaxes)\/[^/]+\.json$/,
  /^examples\/[^/]+\/./,
  /^media\/.+\.(png|svg|md)$/,
];

describe('the .vsix', () => {
  let vsix, stage, files;

  before(async function () {
    this.timeout(120_000);
    const folder = scratchFolder('my extensions');
    vsix = process.env.MICROBROWSER_VSIX ?? path.join(folder, 'test.vsix');
    if (!process.env.MICROBROWSER_VSIX) await packageExtension(vsix);
    const entries = unzipSync(readFileSync(vsix));
    writeFiles(folder, entries);
    stage = path.join(folder, 'extension');
    files = Object.keys(entries).flatMap((entry) => /(?<=^extension\/).+/.exec(entry) ?? []);
  });

  it('is under 2 MB', () => {
    assert.ok(statSync(vsix).size < 2_000_000, `It has ${statSync(vsix).size} bytes.`);
  });

  it('has the bundles, and no sources or source maps', () => {
    for (const bundle of ['extension.js', 'server.js', 'cli.js', 'webview/phone.js', 'webview/phone.css']) {
      assert.ok(files.includes(`dist/${bundle}`), bundle);
    }
    assert.deepEqual(
      files.filter((file) => !SHIPPED.some((pattern) => pattern.test(file))),
      [],
    );
  });

  const linksOf = (page) =>
    readFileSync(path.join(stage, page), 'utf8')
      .replace(/^ *```[^]*?^ *```/gm, '')
      .replace(/`[^`]*`/g, '')
      .match(/(?<=\]\()(?!https:|http:)[^)#]+/g) ?? [];

  it('has no relative link or picture on the pages of the Extensions view, which cannot follow them', () => {
    assert.deepEqual(['readme.md', 'changelog.md'].flatMap(linksOf), []);
  });

  it('has the whole manual, with a file for each of its links and pictures', () => {
    const pages = files.filter((file) => file.endsWith('.md'));
    const targetsOf = (page) => linksOf(page).map((link) => path.posix.join(page, '..', link));
    assert.deepEqual(
      pages.flatMap(targetsOf).filter((file) => !files.includes(file)),
      [],
    );
    const topics = readdirSync(path.join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
    assert.deepEqual(
      topics.filter((name) => !pages.flatMap(targetsOf).includes(`docs/${name}`)),
      [],
    );
  });

  it('has every file that its manifest names', () => {
    // The library's types ship only in the npm package.
    const forVsCode = { ...manifest, types: undefined, exports: undefined };
    const named = JSON.stringify(forVsCode).match(/(?<="\.\/)[^"]+|(?<=")media\/[^"]+/g);
    assert.deepEqual(
      named.filter((file) => !files.includes(file)),
      [],
    );
  });

  it('has a command that runs without node_modules and without warnings', () => {
    const cli = path.join(stage, manifest.bin.microbrowser);
    const { stdout, stderr } = spawnSync(process.execPath, [cli, '--version'], { encoding: 'utf8' });
    assert.deepEqual({ stdout, stderr }, { stdout: `${manifest.version}\n`, stderr: '' });
    const bundles = files.filter((file) => file.endsWith('.js'));
    assert.deepEqual(
      bundles.filter((file) => readFileSync(path.join(stage, file), 'utf8').includes('new Buffer(')),
      [],
    );
  });

  it('credits the fonts and the bundled packages, each with its terms, and no build tool', () => {
    const notices = readFileSync(path.join(stage, 'dist', 'THIRD-PARTY-NOTICES.txt'), 'utf8');
    const [, fonts, ...packages] = notices.split(/\n\n-{80}\n\n/);
    assert.equal(fonts, readFileSync(path.join(ROOT, 'core/screen/fonts/NOTICE.md'), 'utf8').trim());
    const names = packages.map((section) => section.split(' ')[0]);
    assert.ok(names.includes('undici') && names.includes('vscode-languageclient'));
    assert.ok(!names.includes('esbuild'));
    assert.match(packages[names.indexOf('jpeg-js')], /Copyright 2011 notmasteryet/);
    assert.deepEqual(
      packages.filter((section) => !/copyright|licen[cs]e/i.test(section)),
      [],
    );
  });
});
