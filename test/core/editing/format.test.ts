import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { readDocument } from '../../../core/documents/read-document';
import { format } from '../../../core/editing/format/format';
import { resolveTarget } from '../../../core/facts/target';
import { applyEdits } from '../../../core/markup/edits';
import { parseMarkup } from '../../../core/markup/parse';
import { describeField, fieldFiles, readFieldText } from '../../support/field';
import { fuzzParameters } from '../../support/fuzz';
import { on } from '../checks/helpers';
import { bench } from '../phone/bench';
import { renderDocument } from '../screen/render';

function formatted(text, { kind = 'page', context = on('650'), ...options } = {}) {
  return applyEdits(text, format(readDocument(text, kind), { indent: '  ', ...options }, context));
}

/** Every screenful of the page as pixels, with its links, controls and keys. */
function appearance(text, model) {
  const document = parseMarkup(text);
  const { layout, screen } = renderDocument(document, { model });
  const { height } = resolveTarget(model).model.display.page;
  const frames = Array.from({ length: Math.ceil(layout.height / height) }, (_, n) =>
    createHash('sha1')
      .update(screen({ scrollY: n * height }).rgba)
      .digest('hex'),
  );
  const focusables = layout.focusables.map(({ kind, text, rects }) => ({ kind, text, rects }));
  const attributes = document.elements.map((element) =>
    element.attributes.map(({ name, value }) => [name, value]),
  );
  return { frames, focusables, attributes, verdict: document.verdict };
}

/** What an emulated phone shows, and what it sends when its first soft key is pressed. */
async function behaviour(text) {
  const { run, requests } = bench({ '/': { body: text }, '/send': 'Sent' });
  const screen = await run('open /');
  await run('press SoftKey1');
  return { screen, sent: requests.map(({ url, body }) => [url, body]) };
}

function assertHarmless(text, model, options = {}) {
  const result = formatted(text, options);
  assert.deepEqual(appearance(result, model), appearance(text, model));
  assert.equal(result.replace(/[ \t\r\n]/g, ''), text.replace(/[ \t\r\n]/g, ''));
  if (!options.range) assert.equal(formatted(result), result);
}

const LEAVES = [
  ...[
    'a',
    'word',
    'two words',
    ' ',
    '  ',
    '\n',
    '\r\n\t',
    '\n\n\n',
    '&#160;',
    '&#32;',
    '\u00a0',
    '<![CDATA[ x\ny]]>',
  ],
  ...['<br/>', '<hr/>', '<p/>', '<!-- a\n b -->', '<?pi x?>', '<img src="9x9"/>', '<meta/>'],
  '<input name="n" value="a  b"/>',
  '<input type="hidden" name="h" value="1\n2"/>',
  '<softkey index="1" label="Go  on" action="SoftKey:Submit"/>',
];
const TAGS =
  'p,h1,b,u,a href="x",form action="send",table,tr,td,th,caption,tbody,title,head,body,div,pre,br,hr,softkey,data,url';

const { content } = fc.letrec((tie) => ({
  content: fc.array(tie('node'), { maxLength: 4 }).map((nodes) => nodes.join('')),
  node: fc.oneof(
    { maxDepth: 3, depthSize: 'large' },
    fc.constantFrom(...LEAVES),
    tie('element'),
    tie('element'),
    tie('table'),
  ),
  element: fc
    .tuple(fc.constantFrom(...TAGS.split(',')), tie('content'))
    .map(([tag, inside]) => `<${tag}>${inside}</${tag.split(' ')[0]}>`),
  table: fc
    .array(tie('content'), { maxLength: 2 })
    .map((cells) => `<table border="1"><tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr></table>`),
}));
const pages = content.map((body) => `<html>${body}</html>`);

describe('the formatter', () => {
  for (const [title, text, expected] of [
    [
      'puts blocks on lines of their own',
      '<?xml version="1.0"?><html><head><title>A</title></head><body><p>b <b>c</b></p>d<br/>e</body></html>',
      '<?xml version="1.0"?>\n<html>\n  <head>\n    <title>A</title>\n  </head>\n  <body>\n    <p>b <b>c</b></p>\n    d<br/>\n    e\n  </body>\n</html>',
    ],
    [
      'indents a table',
      '<html><table><tr><td>a<br/>b</td></tr></table></html>',
      '<html>\n  <table>\n    <tr>\n      <td>a<br/>b</td>\n    </tr>\n  </table>\n</html>',
    ],
    ['adds no space between words', '<html>a<softkey/>b</html>', '<html>\n  a<softkey/>b\n</html>'],
    [
      'keeps line ends, comments and one blank line',
      '<html><p>a</p>\r\n\r\n\r\n<!-- b\r\n c --><p>d</p></html>\r\n',
      '<html>\r\n  <p>a</p>\r\n\r\n  <!-- b\r\n c -->\r\n  <p>d</p>\r\n</html>\r\n',
    ],
    ['treats an unknown element as text', '<html><url>a</url>b</html>', '<html>\n  <url>a</url>b\n</html>'],
    ['adds no space after a rule with content', '<html><hr>a</hr>b</html>', '<html>\n  <hr>a</hr>b\n</html>'],
    ['leaves a broken page alone', '<html><p>a<br></p></html>', '<html><p>a<br></p></html>'],
  ]) {
    it(title, () => assert.equal(formatted(text), expected));
  }

  it('changes only the lines of a range', () => {
    const text = '<html>\n<p>a</p>\n<p>b</p>\n<p>c</p>\n</html>';
    const range = { start: text.indexOf('<p>b'), end: text.indexOf('<p>c') };
    assert.equal(formatted(text, { range, indent: '\t' }), text.replace('<p>b', '\t<p>b'));
  });

  const push = (payload) => `<PolycomIPPhone>${payload}</PolycomIPPhone>`;

  it('indents a push, but not its URL or its URIs', () => {
    for (const payload of ['<URL> /a </URL>', '<Data>Key:Line1\nKey:Line2</Data>']) {
      assert.equal(formatted(push(payload), { kind: 'push' }), push(`\n  ${payload}\n`));
    }
  });

  it('never takes a push over its size limit', () => {
    const text = push(`<Data>${'<p>abc</p>'.repeat(100)}</Data>`);
    assert.equal(formatted(text, { kind: 'push' }), text);
    assert.notEqual(formatted(text, { kind: 'push', context: on('650@4.0') }), text);
  });

  it('never changes a pixel, and has nothing to do a second time', () => {
    fc.assert(
      fc.property(pages, fc.constantFrom('650', '330'), fc.nat(200), (text, model, start) => {
        assertHarmless(text, model);
        assertHarmless(text, model, { range: { start, end: start + 60 } });
      }),
      fuzzParameters(150),
    );
  });

  it('never changes the soft keys, or what a form sends', async () => {
    await fc.assert(
      fc.asyncProperty(content, async (body) => {
        const key = '<softkey index="1" label="Send" action="SoftKey:Submit"/>';
        const text = `<html><form action="send" method="post">${key}${body}</form></html>`;
        assert.deepEqual(await behaviour(formatted(text)), await behaviour(text));
      }),
      fuzzParameters(60),
    );
  });

  describeField('on real pages', () => {
    for (const name of fieldFiles('pages')) {
      it(`keeps ${name} as the phone shows it`, async () => {
        const text = readFieldText('pages', name);
        assertHarmless(text, '450');
        assert.deepEqual(await behaviour(formatted(text)), await behaviour(text));
      });
    }
  });
});
