import assert from 'node:assert/strict';
import { checkDocument } from '../../../../core/checks/check';
import { readDocument } from '../../../../core/documents/read-document';
import { fixAll } from '../../../../core/checks/fix-all';
import { kindOfFile } from '../../../../core/documents/kinds';
import { JSP } from '../../../../core/documents/programs/languages/jsp';
import { PHP } from '../../../../core/documents/programs/languages/php';
import { languageOfProgram } from '../../../../core/documents/programs/program';
import { readProgram } from '../../../../core/documents/programs/read-program';
import { on } from '../helpers';

/** Reads a file as the hosts do, but with the grammars of PHP and JSP loaded beforehand. */
export function documentOf(text, kind, fileName = '') {
  const language = { PHP, JSP }[languageOfProgram(fileName, text)];
  return readDocument(text, kind, {
    fileName,
    readProgram: language && ((code) => readProgram(code, language)),
  });
}

/** Nearly every example prints some value, so the rule on escaping is off unless the context has severities. */
export function findingsIn(fileName, text, context = {}) {
  return checkDocument(documentOf(text, kindOfFile(fileName, text), fileName), {
    ...on('650'),
    severities: { 'unescaped-data': 'off' },
    ...context,
  });
}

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
