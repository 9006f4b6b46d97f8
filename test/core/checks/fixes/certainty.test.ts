import assert from 'node:assert/strict';
import { applyEdits } from '../../../../core/markup/edits';
import { checker, fixedAs } from './helpers';

const page = (body) => `<html><body>${body}</body></html>`;

/** A row without a second text must stay as it is. */
function itApplies(kind, rows, wrap = page, fileName = '') {
  for (const [text, expected = text] of rows) {
    it(`${expected === text ? 'keeps' : 'fixes'} ${JSON.stringify(text)}`, () =>
      assert.equal(fixedAs(kind, wrap(text), fileName), wrap(expected)));
  }
}

const offers = (text, kind = 'page', fileName = '') =>
  checker(kind, fileName)(text).flatMap(({ fixes }) => fixes.map(({ edits }) => applyEdits(text, edits)));

describe('the fixes that are applied unasked', () => {
  describe('ampersands', () => {
    itApplies('page', [
      ...['lang', 'copy', 'reg', 'sect', 'para', 'times', 'not', 'euro', 'lt'].map((name) => [
        `<a href="list?id=1&${name}">a</a>`,
        `<a href="list?id=1&amp;${name}">a</a>`,
      ]),
      ['R&D, this&or, a && b', 'R&amp;D, this&amp;or, a &amp;&amp; b'],
      ['See list?a=1&copy=2', 'See list?a=1&amp;copy=2'],
      ['&copy 2024, a &amp b, a&nbspb', '&#169; 2024, a &amp; b, a&#160;b'],
      ['5&deg;C&nbsp;&NBSP;', '5&#176;C&#160;&#160;'],
      [
        '<softkey index="1" label="a&nbsp;b" action="SoftKey:Exit"/>',
        '<softkey index="1" label="a&#160;b" action="SoftKey:Exit"/>',
      ],
      ['Tr0ub&reg'],
      ['&copy2024'],
      ['&check; &EACUTE;'],
      ['<input type="hidden" name="a" value="Tr0ub&reg"/>'],
      ['<a href="list?a=1&lang;b=2">a</a>'],
    ]);
  });

  describe('attributes', () => {
    itApplies('page', [
      ['<a href=http://127.0.0.1/app/>Home</a>', '<a href="http://127.0.0.1/app/">Home</a>'],
      ['<a href=/>Home</a>', '<a href="/">Home</a>'],
      ['<A HREF=a?b=1&c=/>Home</A>', '<a href="a?b=1&amp;c=/">Home</a>'],
      ['<img src=a/b.bmp/>', '<img src="a/b.bmp"/>'],
      ['<input type=radio checked>', '<input type="radio" checked="checked"/>'],
      ['<a href=“menu”>a</a>', '<a href="menu">a</a>'],
      ['<a href="menu>a</a>', '<a href="menu">a</a>'],
      ['<softkey index=1 action=SoftKey:Fetch;http://127.0.0.1/app/>'],
      ['<input value=Hello World>'],
      ['<input value="a>b<c">'],
      ['<a href="http://127.0.0.1/app/>Home</a>'],
      ['<a href="a" HREF="b">a</a>'],
      ['<input value="a\x01b"/>'],
      ['<softkey index="1" action="Back"/>'],
      ['<form action="a?b=c"><input type="submit"/></form>'],
    ]);
  });

  describe('tags', () => {
    itApplies('page', [
      ['<p>a<P>b<br></p>', '<p>a</p><p>b<br/></p>'],
      ['<b><u>a</b></u></br>', '<b><u>a</u></b><br/>'],
      ['<h1>a</h2><strong>b</strong>', '<h1>a</h1><b>b</b>'],
      ['<p>Press <Enter> & go<br></p>', '<p>Press <Enter> &amp; go<br/></p>'],
      ...'Enter|OK|your name|Select|Ins|Link|Input|Address|B|A|jo@example.com|http://example.com/|/Esc'
        .split('|')
        .map((word) => [`<p>Use <${word}> now.</p>`]),
      ['<p>x<y</p>'],
      ['<a href="a">Next\n<p>Opening hours</p>'],
      ['<p><b>a</p><p>b</p>'],
      ['<b><a href="a">a</b> b</a>'],
      ['<p><b>a</u></p>'],
      ['a</p>b'],
      ['&#x4\x01day'],
      ['</<!DOCTYPE html>a>'],
      ['<p>a</p<>'],
      ['a\x0cb'],
      ['<!-- a <br> & b'],
    ]);

    it('offers both meanings of a word in angle brackets', () => {
      assert.deepEqual(offers(page('<p>Press <Enter> now</p>')).slice(0, 2), [
        page('<p>Press &lt;Enter&gt; now</p>'),
        page('<p>Press <Enter> now</Enter></p>'),
      ]);
      assert.ok(offers(page('Jo <jo@example.com>')).includes(page('Jo &lt;jo@example.com&gt;')));
    });

    it('offers to end a link before the next paragraph', () =>
      assert.deepEqual(offers(page('<a href="a">Next\n<p>b</p>')), [page('<a href="a">Next</a>\n<p>b</p>')]));
  });

  describe('the root', () => {
    itApplies(
      'page',
      [
        ['<head></head><body>a</body>', '<html><head></head><body>a</body></html>'],
        [
          '<html><head><title>a</title><body>b</html>',
          '<html><head><title>a</title></head><body>b</body></html>',
        ],
        ['<html><head><title>a</title>b</html>'],
        ['{ "version": 1 }'],
        ['<p>a</p><p>b</p>'],
        ['<html><body><p>a'],
        ['<p>a</p></body></html>'],
      ],
      String,
    );
  });

  describe('configuration', () => {
    const password = (value) =>
      `<sip apps.push.messageType="3" apps.push.username="u" apps.push.password=${value}/>`;
    itApplies(
      'config',
      [
        ...['reg', 'copy!', 'lt', '#65', 'nbsp', 'x;'].map((rest) => [
          `"Tr0ub&${rest}"`,
          `"Tr0ub&amp;${rest}"`,
        ]),
        ['"a<b"', '"a&lt;b"'],
        ['a&reg', '"a&amp;reg"'],
        ['"a&reg;b"'],
        ['"a&amp"'],
        ['two words'],
        ['a>b'],
        ['"a>b'],
        ['"a" mb.main.statusbar="on"'],
        ['"a" mb.main.home=http://127.0.0.1/app'],
      ],
      password,
    );
    itApplies('config', [['mb.main.home = http://127.0.0.1/\n']], String);
  });

  describe('templates', () => {
    const TEMPLATES = {
      'a.php': [
        ['<?php $o = "<b>"; ?><p><?= $o ?>Hello</b> there</p>'],
        ['<p><?= $o ?>Hello</b> there</p>'],
        ['<p>a<p>b</p><?= $rest ?>'],
        ['<?php if ($a) { ?><B class="a"><?php } else { ?><B><?php } ?>a</B>'],
        ['<STRONG>a<?php include "rest.php" ?>'],
        ['<br<?= $xml ? "/" : "" ?>>'],
        ['<?= "<![CDATA[" ?>a & b<?= "]]>" ?>'],
        ['&<?= $entity ?>'],
        ['<a href="a?b=1&<?= $query ?>">a</a>', '<a href="a?b=1&amp;<?= $query ?>">a</a>'],
        ['<TD>a<?= $next ?></TD>'],
        ['<B>a</B><input name="a" <?= $checked ?>>', '<b>a</b><input name="a" <?= $checked ?>/>'],
      ],
      'a.blade.php': [
        ['<x-row :show="$a && $b" :last="$i < 3"/>'],
        ['<x-row wide title="a & b" :$user>a</x-row>'],
        ['<p :title="$a && $i < 3">a & b</p>', '<p :title="$a && $i < 3">a &amp; b</p>'],
      ],
      'a.jsp': [['<my-lib:row test="${a && b}" sep="&"/><p title="<%= a < b ? "a" : "&" %>">a</p>']],
      'a.html': [
        ['[% IF a && b < 2 %]a & b[% END %]', '[% IF a && b < 2 %]a &amp; b[% END %]'],
        ['\n#if($a && $b)\n<p>a\n#end\n'],
      ],
    };
    for (const [fileName, rows] of Object.entries(TEMPLATES)) itApplies('template', rows, page, fileName);
  });
});

describe('a part of a page', () => {
  for (const text of [
    '<html><body>\n<p>Harbour Cafe</p>\n',
    '<p>Open daily</p>\n</body></html>\n',
    '<HTML><BODY><p>Cafe<hr/>',
    '<html><body><form action="a" method="post"><table><tr><td>a</td></tr><tr><td>',
    '</td></tr><tr><td><input type="submit"/></td></tr></table></form></body></html>',
    '</b></p><p><STRONG>',
    '<tr><td>a</td></tr>',
  ]) {
    it(`has no error and no fix for the tags of ${JSON.stringify(text)}`, () => {
      const findings = checker('template', 'part.html')(text);
      assert.deepEqual(
        findings.filter(({ severity, fixes }) => severity === 'error' || fixes.length > 0),
        [],
      );
      assert.equal(fixedAs('template', `a & b<br>${text}`, 'part.html'), `a &amp; b<br/>${text}`);
    });
  }
});
