import assert from 'node:assert/strict';
import fc from 'fast-check';
import { closest } from '../../../core/base/suggest';
import { fuzzParameters } from '../../support/fuzz';

/** The optimal string alignment distance, by the whole table. */
function distance(a, b) {
  const table = Array.from({ length: a.length + 1 }, () => []);
  for (let i = 0; i <= a.length; i++) {
    for (let j = 0; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      table[i][j] =
        i === 0 || j === 0
          ? i + j
          : Math.min(
              table[i - 1][j] + 1,
              table[i][j - 1] + 1,
              table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
              isSwap ? table[i - 2][j - 2] + 1 : Infinity,
            );
    }
  }
  return table[a.length][b.length];
}

describe('closest', () => {
  const words = ['table', 'tbody', 'title', 'softkey', 'td'];
  for (const [typed, meant] of [
    ['tabel', 'table'],
    ['TITLE', 'title'],
    ['sofkey', 'softkey'],
    ['softkeyys', 'softkey'],
    ['video', undefined],
    ['', undefined],
  ]) {
    it(`reads "${typed}" as ${meant}`, () => assert.equal(closest(typed, words), meant));
  }

  it('prefers the nearer candidate, and the earlier of two as near', () => {
    assert.equal(closest('DailPad7', ['DialPad1', 'DialPad7']), 'DialPad7');
    assert.equal(closest('tx', ['td', 'th']), 'td');
  });

  it('agrees with a table of distances', () => {
    const word = fc.string({
      unit: fc.constantFrom('a', 'b', 'B', 'c', '"', 'É', 'é'),
      maxLength: 12,
      size: 'max',
    });
    const agrees = (typed, candidates) => {
      const distances = candidates.map((candidate) => distance(typed.toLowerCase(), candidate.toLowerCase()));
      const least = Math.min(...distances);
      const allowed = typed.length < 6 ? 1 : typed.length < 9 ? 2 : 3;
      assert.equal(
        closest(typed, candidates),
        least <= allowed ? candidates[distances.indexOf(least)] : undefined,
      );
    };
    fc.assert(
      fc.property(word, fc.array(word, { maxLength: 30, size: 'max' }), agrees),
      fuzzParameters(1000),
    );
  });
});
