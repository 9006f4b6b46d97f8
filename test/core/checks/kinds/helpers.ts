import assert from 'node:assert/strict';
import { checkDocument } from '../../../../core/checks/check';
import { readDocument } from '../../../../core/documents/read-document';
import { fixAll } from '../../../../core/checks/fix-all';
import { kindOfFile } from '../../../../core/documents/kinds';
import { on } from '../helpers';

export const findingsIn = (fileName, text, context = {}) =>
  checkDocument(readDocument(text, kindOfFile(fileName, text), { fileName }), { ...on('650'), ...context });

export const fixed = (fileName, text) => fixAll(text, (current) => findingsIn(fileName, current));

/** One test per row: a file name, a text, every finding as its rule and the text it marks, and a context. */
export function itReports(rows) {
  for (const [fileName, text, expected = [], context = {}] of rows) {
    it(`finds ${expected.join(', ') || 'nothing'} in ${JSON.stringify(text.slice(0, 110))}`, () => {
      const findings = findingsIn(fileName, text, context);
      assert.deepEqual(
        findings.map(({ rule, start, end }) => `${rule} ${text.slice(start, end)}`),
        expected,
      );
    });
  }
}
