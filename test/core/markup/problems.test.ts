import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyEdits, compatibleEdits } from '../../../core/markup/edits';
import { parseBytes, parseMarkup } from '../../../core/markup/parse';
import { FUZZ, mutatedBytes, mutatedPages, OWN_PAGES } from './mutations';

const kindsOf = ({ problems }) => problems.map(({ kind }) => kind);
const fixesOf = ({ problems }) => problems.flatMap(({ fix }) => fix ?? []);
const fixOnce = (document) => applyEdits(document.text, compatibleEdits(document.text, fixesOf(document)));

/** A case without a fixed text has no fix. */
function check(cases, wrap = (text) => text) {
  for (const [text, kinds, fixed] of cases) {
    it(`finds ${kinds} in ${JSON.stringify(text)}`, () => {
      const document = parseMarkup(wrap(text));
      assert.equal(kindsOf(document).join(' '), kinds);
      assert.equal(fixOnce(document), wrap(fixed ?? text));
      if (fixed) assert.deepEqual(parseMarkup(wrap(fixed)).problems, []);
    });
  }
}

describe('mistakes in content', () => {
  check(
    [
      ['a<br>b<br/>c<img src="x">', 'unclosed-element unclosed-element', 'a<br/>b<br/>c<img src="x"/>'],
      ['<input><input></input>', 'unclosed-element', '<input/><input></input>'],
      ['<p>a\n<p>b</p>', 'unclosed-element', '<p>a</p>\n<p>b</p>'],
      ['<ul><li>a<li>b</ul>', 'unclosed-element unclosed-element', '<ul><li>a</li><li>b</li></ul>'],
      [
        '<table><tr><td>a<tr><td>b</td></tr></table>',
        'unclosed-element unclosed-element',
        '<table><tr><td>a</td></tr><tr><td>b</td></tr></table>',
      ],
      [
        '<td><table><tr><td>a</tr></table></td>',
        'unclosed-element',
        '<td><table><tr><td>a</td></tr></table></td>',
      ],
      ['<b><i>a</b></i>', 'stray-end-tag', '<b><i>a</i></b>'],
      ['<a><b><i>a</a></i></b>', 'stray-end-tag', '<a><b><i>a</i></b></a>'],
      ['<B>a</b>', 'stray-end-tag', '<B>a</B>'],
      ['<h1>a<br></h2>', 'unclosed-element stray-end-tag', '<h1>a<br/></h1>'],
      ['<div><p>a</div></p></div>', 'stray-end-tag', '<div><p>a</p></div>'],
      ['a</br>', 'stray-end-tag', 'a<br/>'],
      ['<p>a</p\n<hr/>', 'unterminated', '<p>a</p>\n<hr/>'],
      ['<p>a</\n<hr/>', 'unterminated'],
      ['<p>a</ p>', 'syntax', '<p>a</p>'],
      ['<p <b>a</b></p>', 'unterminated', '<p> <b>a</b></p>'],
      ['<p><a hr\nsome words</p>', 'unterminated'],
      ['<div><div cl\n<p>a</p></div>', 'unterminated'],
      ['<br / >', 'syntax', '<br />'],
      ['<a href="x>a</a><a href="y">b</a>', 'unterminated', '<a href="x">a</a><a href="y">b</a>'],
      ['<img src="x alt="y"/>', 'unterminated', '<img src="x" alt="y"/>'],
      ['<img src="x/>', 'unterminated', '<img src="x"/>'],
      ['<img src="x\'/>', 'unterminated', '<img src="x"/>'],
      ['<img src="x"alt="y"/>', 'syntax', '<img src="x" alt="y"/>'],
      ['<img src"x"/>', 'syntax', '<img src="x"/>'],
      ['<img alt="say "hi" now"/>', 'syntax'],
      ['<img src=a/b.bmp/>', 'unquoted-attribute', '<img src="a/b.bmp"/>'],
      ['<img alt=“Bob’s cat”/>', 'curly-quotes', '<img alt="Bob’s cat"/>'],
      ['<img alt="a”/>', 'curly-quotes', '<img alt="a"/>'],
      ['<input checked/>', 'missing-attribute-value', '<input checked="checked"/>'],
      ['<input value= name="a"/>', 'missing-attribute-value', '<input value="" name="a"/>'],
      ['<hr a="1" a="1"/>', 'duplicate-attribute', '<hr a="1"/>'],
      ['<hr a="1" a="2"/>', 'duplicate-attribute'],
      [
        '<a href="?a=1&copy=2">R&D</a>',
        'raw-ampersand raw-ampersand',
        '<a href="?a=1&amp;copy=2">R&amp;D</a>',
      ],
      ['a &amp b', 'raw-ampersand', 'a &amp; b'],
      ['1 < 2 <img alt="<3"/>', 'raw-less-than raw-less-than', '1 &lt; 2 <img alt="&lt;3"/>'],
      ['5&deg; &what;', 'undefined-entity undefined-entity', '5&#176; &amp;what;'],
      ['&#0;', 'invalid-character'],
      ['a\x01\x02b', 'invalid-character', 'ab'],
      ['a]]>', 'syntax', 'a]]&gt;'],
      ['<!-- a -- b -->', 'syntax', '<!-- a - - b -->'],
      ['<!-- a <p>b</p>', 'unterminated'],
      ['<![CDATA[a', 'unterminated'],
      [
        '<script>if (a<b && c) go("<p>");</script>',
        'raw-less-than',
        '<script><![CDATA[if (a<b && c) go("<p>");]]></script>',
      ],
    ],
    (text) => `<html>${text}</html>`,
  );
});

describe('mistakes around the root', () => {
  check([
    ['', 'root'],
    ['hello', 'root', '<html>hello</html>'],
    ['<p>a</p><p>b</p>\n', 'root', '<html><p>a</p><p>b</p></html>\n'],
    ['<html></html>late', 'root', '<html>late</html>'],
    ['Warning: x<html/>', 'root'],
    ['<html><body>a\n', 'unclosed-element unclosed-element', '<html><body>a</body></html>\n'],
    ['<!doctype html><html/>', 'syntax', '<!DOCTYPE html><html/>'],
    ['<!DOCTYPE html PUBLIC "x"><html/>', 'syntax', '<!DOCTYPE html PUBLIC "x" ""><html/>'],
    [
      '<!DOCTYPE html SYSTEM "x"><html>&nbsp;</html>',
      'dropped-entity',
      '<!DOCTYPE html SYSTEM "x"><html>&#160;</html>',
    ],
    ['<html><!DOCTYPE html></html>', 'misplaced-declaration', '<html></html>'],
    ['\n<?xml version="1.0"?><html/>', 'misplaced-declaration', '<?xml version="1.0"?><html/>'],
    ['<!--a--><?xml version="1.0"?><html/>', 'misplaced-declaration', '<?xml version="1.0"?><!--a--><html/>'],
    ['<?xml version="1.0"><html/>', 'unterminated', '<?xml version="1.0"?><html/>'],
    [
      '<?xml version="1.0" encoding="utf8"?><html/>',
      'bad-encoding',
      '<?xml version="1.0" encoding="UTF-8"?><html/>',
    ],
  ]);
});

describe('bytes that are not UTF-8', () => {
  const savedBytes = Buffer.from('<p>caf\xe9 \x80</p>', 'latin1');

  it('are one problem, which names Windows-1252', () => {
    const document = parseBytes(savedBytes);
    assert.deepEqual(kindsOf(document), ['bad-encoding']);
    assert.match(document.problems[0].message, /E9 \(and 1 more\).*Windows-1252/);
    assert.equal(fixOnce(document), '<p>caf&#233; &#8364;</p>');
  });

  it("are found and mended behind an editor's text", () => {
    assert.equal(fixOnce(parseMarkup('<p>caf\ufffd \ufffd</p>', { savedBytes })), '<p>caf&#233; &#8364;</p>');
  });

  it('are forgotten once the text has been mended', () => {
    assert.deepEqual(parseMarkup('<p>caf&#233;</p>', { savedBytes }).problems, []);
  });
});

describe('any input', function () {
  this.timeout(0);
  const documents = fc.oneof(
    mutatedPages(OWN_PAGES).map((text) => parseMarkup(text)),
    mutatedPages(OWN_PAGES).map((text) => parseMarkup(text, { fragment: true })),
    mutatedBytes(OWN_PAGES).map((bytes) => parseBytes(bytes)),
  );
  const always = (predicate) => fc.assert(fc.property(documents, predicate), FUZZ);

  it('has a verdict exactly when it has a problem other than a dropped entity', () =>
    always(
      (document) => kindsOf(document).some((kind) => kind !== 'dropped-entity') === Boolean(document.verdict),
    ));

  it('has every span inside the text, and every node inside its parent', () =>
    always((document) => {
      const inside = (outer) => (inner) =>
        outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end;
      const edits = fixesOf(document).flatMap((fix) => fix.edits);
      return (
        [...document.problems, ...edits, ...document.children].every(
          inside({ start: 0, end: document.text.length }),
        ) &&
        document.elements.every((element) =>
          [element.startTag, ...element.attributes, ...element.children].every(inside(element)),
        )
      );
    }));

  it('runs out of fixes', () =>
    always((document) => {
      let current = document;
      for (let round = 0; round < 12 && fixesOf(current).length > 0; round++)
        current = parseMarkup(fixOnce(current));
      assert.deepEqual(fixesOf(current), []);
    }));
});
