import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parser as java } from '@lezer/java';
import { parser as javascript } from '@lezer/javascript';
import { parser as php } from '@lezer/php';
import { parser as python } from '@lezer/python';
import fc from 'fast-check';
import { parseFile } from '../../../../core/documents/programs/languages/reparse';
import { fuzzParameters } from '../../../support/fuzz';

const APPS = path.join(__dirname, '../../../../scripts/bench/apps');
const PARSERS = { '.php': php, '.mjs': javascript, '.py': python, '.java': java };
const PIECES = ['a', ' ', '\n', '\n    ', '"', "'", '`', '(', '}', ';', '/*', '#', '?>', '<b>', '"a"', '$a'];

function nodesOf(tree) {
  const nodes = [];
  tree.iterate({ enter: ({ name, from, to }) => void nodes.push(`${name} ${from} ${to}`) });
  return nodes.join('\n');
}

describe('typing in a program', () => {
  for (const name of readdirSync(APPS)) {
    const app = readFileSync(path.join(APPS, name), 'utf8');

    it(`gives the same tree as reading ${name} anew`, () => {
      const parser = PARSERS[path.extname(name)];
      // Lezer reuses nothing of a short file.
      const long = app + app.replace(/^<\?php|^import .*/gm, '').repeat(Math.ceil(6000 / app.length));
      const edit = fc.tuple(fc.nat(long.length), fc.nat(2), fc.constantFrom(...PIECES));
      const holds = ([at, removed, added]) => {
        const text = long.slice(0, at) + added + long.slice(at + removed);
        parseFile(parser, long);
        assert.equal(nodesOf(parseFile(parser, text)), nodesOf(parser.parse(text)));
      };
      fc.assert(fc.property(edit, holds), fuzzParameters(30));
    });
  }
});
