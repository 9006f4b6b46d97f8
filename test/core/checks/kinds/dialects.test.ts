import assert from 'node:assert/strict';
import { suppressionFixes } from '../../../../core/checks/suppression';
import { readDocument } from '../../../../core/documents/read-document';
import { applyEdits } from '../../../../core/markup/edits';
import { findingsIn, itReports } from './helpers';

const page = (body) => `<html><body>\n${body}\n</body></html>`;
const read = (fileName, text) => readDocument(text, 'template', { fileName });

describe('what is code in a template', () => {
  for (const [fileName, marked] of [
    [
      'a.vm',
      '<p bgcolor="#ffeedd">$5, #1, &#176;, jo@example.com, \\$a, «$a.b("<").c». «$!{d}»e «$f»(g)</p>',
    ],
    ['a.vm', '«#if($a < 1 && $b)»a«#elseif ($c)»b«#{else}»c«#end» «#row($a)» «#* < *#» «## <»\n'],
    ['a.cshtml', '<p>jo@example.com, @@home, @ 5, «@Model.Items[0].Name». a«@(b < 1)» «@* < *@»</p>'],
    [
      'a.cshtml',
      "«@model List<Row>»\n«@if (a < b) { var c = new List<int>();» <p>It's «@c»</p> «} else {» <br/> «}» end",
    ],
    ['a.cshtml', '«@foreach (var a in b) {\n@:»one «@a»\n«<text>»two«</text>»\n«}»'],
    ['a.mustache', '«{{a}}»«{{=<% %>=}}»{{b}}«<%#c%>»«<% d %>»«<%/c%>»«<%={{ }}=%>»«{{e}}»'],
    ['a.html', '«{{=<% %>=}}»<p>«<% a %>»</p>'],
    ['a.blade.php', '<a «:href="$a && $b->c"» title="x">a</a>«<x-row :a="$b > 1"/>»'],
  ]) {
    it(`marks ${JSON.stringify(marked)}`, () => {
      const text = marked.replace(/[«»]/g, '');
      const edits = read(fileName, text).template.code.map((code) => ({
        ...code,
        text: `«${text.slice(code.start, code.end)}»`,
      }));
      assert.equal(applyEdits(text, edits), marked);
    });
  }
});

describe('Velocity and Razor', () => {
  itReports([
    ['a.vm', page('#if($a && $b)<p><b>#else<p><b>#end R&D</b></p>'), ['raw-ampersand &']],
    ['a.html', page('#foreach($a in $b)\n<p>$a.get("<")&nbsp;</p>\n#end'), ['undefined-entity &nbsp;']],
    [
      'a.cshtml',
      page('@for (var i = 0; i < 3 && a; i++)\n{\n  <a href="?a=@i&b=2">@i</a>\n}'),
      ['raw-ampersand &'],
    ],
  ]);

  for (const [fileName, comment] of [
    ['a.vm', '#* microbrowser-disable-next-line raw-ampersand *#'],
    ['a.cshtml', '@* microbrowser-disable-next-line raw-ampersand *@'],
  ]) {
    it(`silences a rule with ${comment}`, () => {
      const text = page('<p>R&D</p>');
      const [fix] = suppressionFixes(read(fileName, text), findingsIn(fileName, text)[0]);
      const silenced = applyEdits(text, fix.edits);
      assert.equal(silenced, page(`${comment}\n<p>R&D</p>`));
      assert.deepEqual(findingsIn(fileName, silenced), []);
    });
  }
});
