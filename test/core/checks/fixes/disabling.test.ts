import assert from 'node:assert/strict';
import { readDocument } from '../../../../core/documents/read-document';
import { suppressionFixes } from '../../../../core/checks/suppression';
import { applyEdits } from '../../../../core/markup/edits';
import { checker, runPhp } from './helpers';

const NEXT = 'microbrowser-disable-next-line unclosed-element';
const LINE = 'microbrowser-disable-line unclosed-element';
const FILE = 'microbrowser-disable-file unclosed-element';

const rulesIn = (fileName, text) => checker('template', fileName)(text).map(({ rule }) => rule);

/** The text after disabling its first finding for the line, and for the file. */
function disabled(fileName, text) {
  const [finding] = checker('template', fileName)(text);
  const fixes = suppressionFixes(readDocument(text, 'template', { fileName }), finding);
  return fixes.map(({ edits }) => applyEdits(text, edits));
}

describe('a comment that disables a rule in a template', () => {
  const XML = '<?xml version="1.0"?>';
  for (const [fileName, open, close, top = ''] of [
    ['a.blade.php', '{{--', '--}}'],
    ['a.jsp', '<%--', '--%>', '<%@ page contentType="text/html" %>'],
    ['a.aspx', '<%--', '--%>', '<%@ Page Language="C#" %>'],
    ['a.asp', "<% '", '%>', '<%@ Language="VBScript" %>'],
    ['a.erb', '<%#', '%>'],
    ['a.hbs', '{{!', '}}'],
    ['a.j2', '{#', '#}'],
    ['a.smarty', '{*', '*}'],
    ['a.ftl', '<#--', '-->', '<#ftl output_format="XML">'],
  ]) {
    it(`is written as ${open} ${close} in ${fileName}, and adds no line ahead of the declaration`, () => {
      const rest = `${XML}<html>\n  <br>\n<hr></html>`;
      const [forLine, forFile] = disabled(fileName, top + rest);
      assert.equal(forLine, top + rest.replace('  <br>', `  ${open} ${NEXT} ${close}\n  <br>`));
      assert.equal(forFile, `${top}${open} ${FILE} ${close}${rest}`);
      assert.deepEqual(rulesIn(fileName, forLine), ['unclosed-element']);
      assert.deepEqual(rulesIn(fileName, forFile), []);
      const [inFirstLine] = disabled(fileName, `${top}${XML}<html><br></html>`);
      assert.equal(inFirstLine, `${top}${open} ${LINE} ${close}${XML}<html><br></html>`);
      assert.deepEqual(rulesIn(fileName, inFirstLine), []);
    });
  }

  it('is a markup comment after the first output where the language is not clear', () => {
    const [forLine] = disabled('a.html', '{{ declaration }}<html>\n<br></html>');
    assert.equal(forLine, `{{ declaration }}<html>\n<!-- ${NEXT} -->\n<br></html>`);
  });

  it('is not read from a string', () =>
    assert.deepEqual(rulesIn('a.php', `<?php $a = "// ${FILE}"; ?><html><br></html>`), ['unclosed-element']));

  it('may still be a markup comment, which covers all the code that follows', () =>
    assert.deepEqual(rulesIn('a.php', `<html>\n<!-- ${NEXT} -->\n<?php\necho '<br>'; ?></html>`), []));

  describe('in PHP', () => {
    // A ¶ marks the place of the comment for the line. Each script has a second mistake, which must stay reported.
    for (const [title, marked, comment] of [
      [
        'a statement',
        `<?php\necho '${XML}';\necho '<html>';\n¶if (true) echo '<br>';\necho '<hr></html>';\n`,
        `// ${NEXT}\n`,
      ],
      [
        'a string of several lines',
        `<?php\n¶  echo '${XML}<html>\n<br>';\necho '<hr></html>';`,
        `  // ${NEXT}\n`,
      ],
      [
        'the end of a heredoc',
        `<?php\n¶$a = <<<T\n${XML}\nT; echo $a, '<html><br>';\necho '<hr></html>';`,
        `// ${NEXT}\n`,
      ],
      ['the end of a comment', `<?php\n¶/* a\n*/ echo '<html><br>';\necho '<hr></html>';`, `// ${NEXT}\n`],
      ['markup', `<?= '${XML}' ?>\r\n<html>\r\n¶  <br>\r\n<hr></html>`, `<?php /* ${NEXT} */ ?>\r\n`],
      [
        'a tag of several lines',
        `<html>\n¶<p title="<?php\necho 1 ?>"\n/><br>\n<hr></html>`,
        `<?php /* ${NEXT} */ ?>\n`,
      ],
      [
        'the first line',
        `<?php¶ declare(strict_types=1); echo '${XML}<html><br>';\necho '<hr></html>';`,
        ` /* ${LINE} */`,
      ],
    ]) {
      it(`leaves the output as it was, for a finding at ${title}`, () => {
        const text = marked.replace('¶', '');
        const unclosed = (script) =>
          checker('template', 'a.php')(script).filter(({ rule }) => rule === 'unclosed-element');
        const fixes = suppressionFixes(
          readDocument(text, 'template', { fileName: 'a.php' }),
          unclosed(text)[0],
        );
        const [forLine, forFile] = fixes.map(({ edits }) => applyEdits(text, edits));
        assert.equal(forLine, marked.replace('¶', comment));
        assert.deepEqual(
          [text, forLine, forFile].map((script) => unclosed(script).length),
          [2, 1, 0],
        );
        for (const script of [forLine, forFile]) assert.equal(runPhp(script), runPhp(text));
      });
    }

    it('works above another one', () => {
      for (const text of ["<?php\necho '<html>a & b<br></html>';", '<html><?= 1 ?>\na & b<br></html>']) {
        const [once] = disabled('a.php', text);
        assert.deepEqual(rulesIn('a.php', disabled('a.php', once)[0]), []);
      }
    });
  });
});
