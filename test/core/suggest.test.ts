import assert from 'node:assert/strict';
import { closest } from '../../core/suggest';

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
});
