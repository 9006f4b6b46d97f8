import assert from 'node:assert/strict';
import { findingsOf, inRow, inTable, itFinds, itFixes, page } from '../helpers';

const ROW = '<tr><td>a</td></tr>';
const group = (name) => `<${name}>${ROW}</${name}>`;
const table = (...parts) => `<table>${parts.join('')}</table>`;

describe('table rules', () => {
  itFinds([
    [table('<caption>c</caption>', group('thead'), group('tfoot'), group('tbody')), ''],
    [inRow(`<td>${inTable(ROW)}</td>`), ''],
    [inTable(`<form><input type="hidden" name="a"/><tr><td><input type="submit"/></td></tr></form>`), ''],
    ['<«tr»><td>a</td></tr><«td»>b</td>', 'table-structure table-structure'],
    [inTable(` «loose» ${ROW}<«table»/>`), 'table-structure table-structure'],
    [inRow('<«tr»/>'), 'table-structure'],
    [table('<caption/><«caption»/>', group('tbody')), 'table-caption'],
    [table('<«thead»/>', group('tfoot'), group('tbody')), 'table-row-groups'],
    [inRow('<td>a<td>b</td>'), 'unclosed-element'],
  ]);
  itFixes([
    [inTable(`<th>a</th> <td>b</td>${ROW}`), inTable(`<tr><th>a</th> <td>b</td></tr>${ROW}`)],
    [inRow(' a '), inRow(' <td>a</td> ')],
    [table('<caption>c</caption>', ROW, ROW), table('<caption>c</caption>', `<tbody>${ROW}${ROW}</tbody>`)],
    [table(group('tbody'), '<caption>c</caption>'), table('<caption>c</caption>', group('tbody'))],
    [table(group('thead'), group('tbody')), table(group('tbody'), group('tbody'))],
    [
      table(group('thead'), group('tbody'), group('tfoot')),
      table(group('thead'), group('tfoot'), group('tbody')),
    ],
  ]);

  it('mentions the restart for an XML error in a table, and for no other', () => {
    const restarts = (body) => /restart/.test(findingsOf(page(body))[0].message);
    assert.equal(restarts(inRow('<td>a & b</td>')), true);
    assert.equal(restarts(inRow('<td>a')), true);
    assert.equal(restarts(`${inTable(ROW)}</table>`), true);
    assert.equal(restarts(`${inTable(ROW)}a & b`), false);
  });
});
