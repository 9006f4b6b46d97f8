import 'tsx';
import assert from 'node:assert/strict';
import { checkDocument } from '../../../../core/checks/check';
import { classify } from '../../../../core/documents/classify';
import { examine } from '../../../../core/documents/examine';
import { documentReaderFor } from '../../../../core/documents/read-document';
import { on } from '../../checks/helpers';

export const CONTEXT = on('650');
export const KEY = "<softkey index='1' label='Exit' action='SoftKey:Exit'/>";

/** As `lint` reads a file that is named to it. */
export async function read(fileName, text) {
  const { kind, reason } = classify(examine(fileName, text), { path: fileName, choice: 'named' });
  assert.ok(kind, reason);
  return (await documentReaderFor(text, kind, { fileName }))(text, kind);
}

export const findingsOf = async (fileName, text) => checkDocument(await read(fileName, text), CONTEXT);

/** One test per row: a program, and each of its findings as its rule and the source that it marks. */
export function itFinds(fileName, rows) {
  for (const [text, ...expected] of rows) {
    it(`finds ${expected.join(', ') || 'nothing'} in ${JSON.stringify(text.slice(0, 100))}`, async () => {
      const shown = ({ rule, severity, start, end }) =>
        `${rule}${rule === 'unescaped-data' && severity === 'hint' ? '?' : ''} ${text.slice(start, end)}`;
      assert.deepEqual((await findingsOf(fileName, text)).map(shown), expected);
    });
  }
}
