import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ROOT } from '../lib/paths';
import { main } from '../lib/programs';
import { buildCommand, PLAIN_ENVIRONMENT } from './command';
import { contender, race } from './measure';
import { APP_FAULTS, mixedRepository } from './mixed-repository';
import { budgetTable, comparisonTable, milliseconds } from './report';

const FILES = 10_000;
const PHONES = 500;
const FINDINGS = 200_000;
const HEAP_MEGABYTES = 128;

const READ_EACH_FILE = `
  const fs = require('fs');
  let files = 0;
  (function walk(folder) {
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const file = folder + '/' + entry.name;
      if (entry.isDirectory()) walk(file);
      else if (fs.readFileSync(file, 'utf8').length > 0) files++;
    }
  })('.');
  console.log(files);`;

const scratch = mkdtempSync(path.join(tmpdir(), 'bench-'));

function folderWith(name: string, files: Iterable<readonly [string, string | Uint8Array]>): string {
  const folder = path.join(scratch, name);
  for (const [file, content] of files) {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), content);
  }
  return folder;
}

function node(cwd: string, ...args: string[]) {
  return spawnSync(process.execPath, args, {
    cwd,
    env: PLAIN_ENVIRONMENT,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
}

/** The same app among real files, under a name that `lint` does not pass over. */
function amongDependencies(): string {
  const folder = folderWith('real', Object.entries(mixedRepository(0)));
  const from = path.join(ROOT, 'node_modules');
  const filter = (file: string) => !/node_modules|[\\/]\./.test(file.slice(from.length));
  cpSync(from, path.join(folder, 'packages'), { recursive: true, dereference: true, filter });
  return folder;
}

async function mixed(cli: string, what: string, folder: string, rounds: number) {
  let files = 0;
  const [ourMs, peerMs] = await race(
    [
      contender({
        work: () => node(folder, cli, 'lint', '.'),
        verify({ stderr }) {
          assert.ok(stderr.includes(`: ${APP_FAULTS.length} errors`), stderr);
        },
      }),
      contender({
        work: () => node(folder, '-e', READ_EACH_FILE),
        verify({ stdout }) {
          files = Number(stdout);
          assert.ok(files > FILES);
        },
      }),
    ],
    { rounds, warmUps: 1 },
  );
  const work = `\`lint\` of ${files.toLocaleString('en')} files, ${what}`;
  return { work, peer: 'a Node script that reads each file', ourMs, peerMs, target: { atMost: 2 } };
}

async function office(cli: string) {
  const parameters = Array.from({ length: 3000 }, (_, n) => `<p voice.gain.${n}.level="${'0'.repeat(20)}"/>`);
  const phones = Array.from({ length: PHONES }, (_, n) => `0004f2${String(n).padStart(6, '0')}`);
  const folder = folderWith('office', [
    ['sip.cfg', `<sip>\n<mb mb.main.home=""/>\n${parameters.join('\n')}\n</sip>`],
    ...phones.flatMap((mac, n): [string, string][] => [
      [`${mac}.cfg`, `<APPLICATION CONFIG_FILES="phone${mac}.cfg, sip.cfg"/>`],
      [
        `phone${mac}.cfg`,
        `<phone1><reg reg.1.address="${n}"/><mb mb.main.home="http://127.0.0.1/${n}"/></phone1>`,
      ],
    ]),
  ]);
  const lint = contender({
    work: () => node(folder, cli, 'lint', '.'),
    verify({ stderr }) {
      assert.match(stderr, /^Checked 1001 files/);
    },
  });
  const [value] = await race([lint], { rounds: 3, warmUps: 0 });
  return {
    what: '`lint` of 500 phones that share a `sip.cfg` of 150 KB',
    value,
    limit: 3000,
    format: milliseconds,
  };
}

async function flood(cli: string) {
  const page = `<html><body>${'&\n'.repeat(1000)}</body></html>`;
  const folder = folderWith(
    'flood',
    Array.from({ length: FINDINGS / 1000 }, (_, n) => [`${n}.xhtml`, page] as const),
  );
  const lint = contender({
    work: () => node(folder, `--max-old-space-size=${HEAP_MEGABYTES}`, cli, 'lint', '.', '--format', 'sarif'),
    verify({ stdout }) {
      assert.equal(
        (JSON.parse(stdout) as { runs: [{ results: unknown[] }] }).runs[0].results.length,
        FINDINGS,
      );
    },
  });
  const [value] = await race([lint], { rounds: 1, warmUps: 0 });
  const what = `SARIF of 200,000 findings, with ${HEAP_MEGABYTES} MB of heap`;
  return { what, value, limit: 20_000, format: milliseconds };
}

main(async () => {
  try {
    const cli = await buildCommand();
    const small = folderWith('mixed', Object.entries(mixedRepository(FILES)));
    const rows = [
      await mixed(cli, 'nearly all real', amongDependencies(), 9),
      await mixed(cli, 'generated and small', small, 31),
    ];
    console.log(comparisonTable(rows));
    console.log(`\n${budgetTable([await office(cli), await flood(cli)])}`);
  } finally {
    rmSync(scratch, { recursive: true });
  }
});
