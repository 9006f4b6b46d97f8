import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readDocument } from '../../../../core/documents/read-document';
import { InputError } from '../../../../core/base/errors';
import { HTML_ENTITIES } from '../../../../core/markup/entities';
import { parseMarkup } from '../../../../core/markup/parse';
import { fixBytes } from '../../../../core/checks/files/fix-file';
import { fuzzParameters } from '../../../support/fuzz';
import { loadExpat } from '../../markup/expat';
import { mutatedPages } from '../../markup/mutations';
import { checker, fixedAs, inBrowser, runPhp } from './helpers';

const joined = (piece, maxLength) =>
  fc.array(piece, { maxLength, size: 'max' }).map((pieces) => pieces.join(''));
const oneOf = (list) => fc.constantFrom(...list.split('|'));
const entityName = fc.constantFrom(...HTML_ENTITIES.keys(), 'lt', 'quot', '#65');

/** Most runs must reach a fix, or the property would hold of a tool that fixes nothing. */
function checkOften(arbitrary, runs, changes) {
  const parameters = fuzzParameters(runs);
  let changed = 0;
  fc.assert(
    fc.property(arbitrary, (value) => {
      if (changes(value)) changed++;
    }),
    parameters,
  );
  assert.ok(changed > parameters.numRuns / 5, `only ${changed} inputs were changed`);
}

describe('fixing never harms', function () {
  this.timeout(0);

  describe('a sloppy page', () => {
    const inline = fc.oneof(
      oneOf(
        ' one | two | R&D | a < b |\n|<br>|<BR>|</br>|&nbsp;|&deg;| &copy |&check;|<Enter>|<jo@example.com>| x<y ',
      ),
      oneOf(
        '<b>|</b>|<u>|</U>|<strong>|</strong>|</a>|<a href="open">|<input name=a value=b>|<input value=c d>',
      ),
      oneOf('<a href=app/>go</a>|<A HREF=a?b=1&c=2>go</A>|<a href="a&b">go</a>|<img src=a.bmp>'),
      // A browser shows this one as "¬in", which nobody means.
      entityName.filter((name) => name !== 'notin').map((name) => ` x&${name} `),
    );
    const line = joined(inline, 4);
    const block = fc.oneof(
      line,
      fc.tuple(oneOf('<p>|<P>'), line, oneOf('</p>|')).map((parts) => parts.join('')),
      line.map((text) => `<h1>${text}</h1>`),
      fc.tuple(line, oneOf('</td></tr>|</tr>|')).map(([text, end]) => `<table><tr><td>${text}${end}</table>`),
    );
    const pages = joined(block, 4).map((body) => `<html><body>${body}</body></html>`);

    it('shows a browser the same words, links and values', () =>
      checkOften(pages, 1500, (text) => {
        const fixed = fixedAs('page', text);
        const [before, after] = [inBrowser(text), inBrowser(fixed)];
        for (const part of ['words', 'links', 'values']) assert.deepEqual(after[part], before[part], fixed);
        assert.equal(fixedAs('page', fixed), fixed);
        return fixed !== text;
      }));

    it('keeps its line ends', () =>
      checkOften(fc.tuple(pages, joined(oneOf('\r\n|\n|\r '), 3)), 200, ([page, ends]) => {
        const text = page.replaceAll('\n', ends);
        const fixed = fixedAs('page', text);
        assert.deepEqual(fixed.match(/\r\n?|\n/g), text.match(/\r\n?|\n/g));
        return fixed !== text;
      }));
  });

  it('loses no word of a mutated page that a browser shows', () => {
    const samples = [
      '<html><body><h1>Lunch</h1><p>Soup & bread<br>Fish <b>today</b></p><a href="menu?day=1&x=2">Menu</a></body></html>',
      '<html><table><tr><td>Desk<td><a href=tel://12>Reception</a></table><p>Open<p>Closed</html>',
    ];
    checkOften(mutatedPages(samples), 1500, (text) => {
      const fixed = fixedAs('page', text);
      const shown = inBrowser(fixed).words.join('');
      for (const word of inBrowser(text)
        .runs.join(' ')
        .match(/[a-z]{3,}/gi) ?? [])
        assert.ok(shown.includes(word), `${word} is not in ${JSON.stringify(fixed)}`);
      return fixed !== text;
    });
  });

  it('keeps the value that was typed for a parameter or a link', () => {
    const typed = joined(
      fc.oneof(
        oneOf("Tr0ub|!|<|>|/| |=|'|-|é|?|&-"),
        entityName.map((name) => `&${name}`),
      ),
      5,
    );
    const places = [
      ['config', (value) => `<sip apps.push.password="${value}"/>`],
      ['config', (value) => `<sip apps.push.password=a${value}z />`, (value) => `a${value}z`],
      ['page', (value) => `<html><a href="list?${value}">a</a></html>`, (value) => `list?${value}`],
    ];
    checkOften(
      fc.tuple(typed, fc.constantFrom(...places)),
      1500,
      ([value, [kind, write, meant = String]]) => {
        // Without quotes, this is a second attribute or a second tag.
        if (!write(value).includes('"') && /\s.*=|\/>\s*</.test(value)) return false;
        const fixed = fixedAs(kind, write(value));
        const { verdict, elements } = parseMarkup(fixed);
        if (verdict || fixed === write(value)) return false;
        assert.equal(elements.at(-1).attributes[0].value, meant(value), fixed);
        return true;
      },
    );
  });

  describe('a page that code puts together', () => {
    const split = (open, close) => [
      (inside) => `${open}${inside}${close}`,
      (inside) => `<?= $v["${open.slice(1, -1)}"] ?>${inside}${close}`,
      (inside) => `${open}${inside}<?= $v["${close.slice(1, -1)}"] ?>`,
      (inside) => `<?php echo '${open}'; ?>${inside}${close}`,
      (inside) => `<?php if ($on) { ?>${open}<?php } ?>${inside}<?php if ($on): ?>${close}<?php endif ?>`,
      (inside) => `<?php if ($on) { ?>${open}<?php } else { ?>${open}<?php } ?>${inside}${close}`,
    ];
    const NAMES = ['p', 'P', 'b', 'strong', 'li', 'td', 'tr', 'table', 'div'];
    const { content } = fc.letrec((tie) => ({
      element: fc
        .tuple(fc.constantFrom(...NAMES), fc.constantFrom(0, 0, 0, 0, 1, 2, 3, 4, 5), tie('content'))
        .map(([name, way, inside]) => split(`<${name}>`, `</${name}>`)[way](inside)),
      content: joined(
        fc.oneof({ maxDepth: 3 }, oneOf('w|<BR/>|<?= 1 < 2 && $on ?>'), tie('element'), tie('element')),
        3,
      ),
    }));
    const codeOf = (text) =>
      readDocument(text, 'template', { fileName: 'a.php' }).template.code.map(({ start, end }) =>
        text.slice(start, end),
      );

    it('keeps its code, and still prints well-formed XML', async () => {
      const expat = await loadExpat();
      const texts = fc.sample(content, fuzzParameters(600)).map((body) => `<html>${body}</html>`);
      const pairs = texts
        .map((text) => [text, fixedAs('template', text, 'a.php')])
        .filter(([a, b]) => a !== b);
      assert.ok(pairs.length > texts.length / 5);
      for (const [text, fixed] of pairs) assert.deepEqual(codeOf(fixed), codeOf(text));
      const tags = NAMES.flatMap((name) => [name, `/${name}`]).map((tag) => `"${tag}" => "<${tag}>"`);
      for (const on of ['true', 'false']) {
        const script = `<?php $on = ${on}; $v = [${tags.join()}]; ?>${pairs.map(([, fixed]) => fixed).join('¶')}`;
        const outputs = runPhp(script).split('¶');
        assert.equal(outputs.length, pairs.length);
        outputs.forEach((output, index) =>
          assert.equal(expat(Buffer.from(output)), undefined, pairs[index].join('\n')),
        );
      }
    });

    it('is still well-formed when its parts are fixed one by one', async () => {
      const expat = await loadExpat();
      const plain = fc.letrec((tie) => ({
        element: fc
          .tuple(fc.constantFrom(...NAMES), tie('content'))
          .map(([name, inside]) => `<${name}>${inside}</${name}>`),
        content: joined(fc.oneof({ maxDepth: 4 }, oneOf('w|<BR/>'), tie('element'), tie('element')), 3),
      })).content;
      checkOften(fc.tuple(plain, fc.nat(), fc.nat()), 1000, ([body, ...picks]) => {
        const tags = `<html>${body}</html>`.split(/(?=<)/);
        const [one, two] = picks.map((pick) => pick % tags.length).sort((a, b) => a - b);
        const parts = [tags.slice(0, one), tags.slice(one, two), tags.slice(two)].map((part) =>
          part.join(''),
        );
        const fixed = parts.map((part) => fixedAs('template', part, 'part.html'));
        assert.equal(expat(Buffer.from(fixed.join(''))), undefined, fixed.join('¶'));
        for (const part of parts) {
          const unpaired = checker(
            'template',
            'part.html',
          )(part).filter(({ rule }) => /^(?:unclosed|stray|root)/.test(rule));
          assert.deepEqual(unpaired, [], part);
        }
        return fixed.join('') !== parts.join('');
      });
    });
  });

  describe('bytes', () => {
    const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
    const fixedBytes = (bytes) => {
      try {
        return Buffer.from(fixBytes(bytes, checker('page')) ?? bytes);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return bytes;
      }
    };
    const doubleBytes = fc
      .array(fc.tuple(fc.integer({ min: 0x81, max: 0xfe }), fc.integer({ min: 0x40, max: 0xfe })), {
        minLength: 1,
      })
      .map((pairs) => pairs.flat());

    it('keeps every byte of a file that declares an encoding with several bytes to a letter', () => {
      const property = fc.property(
        oneOf('Shift_JIS|GBK|Big5|EUC-KR|x-unknown'),
        doubleBytes,
        (name, letters) => {
          const bytes = bytesOf(
            `<?xml version="1.0" encoding="${name}"?><html>`,
            letters,
            ']> & <br></html>',
          );
          assert.deepEqual(fixedBytes(bytes), bytes);
        },
      );
      fc.assert(property, fuzzParameters());
    });

    it('changes only the mistake in a file whose encoding is not declared', () =>
      checkOften(doubleBytes, 300, (letters) => {
        const [bytes, mended] = ['<br>', '<br/>'].map((tag) => bytesOf('<html>', letters, `${tag}</html>`));
        const fixed = fixedBytes(bytes);
        assert.ok(fixed.equals(bytes) || fixed.equals(mended));
        return fixed.equals(mended);
      }));

    const PAGE = '<html>a & b<br></html>';
    const utf32 = (text) => Buffer.from(Uint32Array.from(text, (letter) => letter.charCodeAt(0)).buffer);
    for (const [title, bytes] of Object.entries({
      'UTF-32': utf32(PAGE),
      'UTF-32 with a mark': utf32(`\ufeff${PAGE}`),
      'big-endian UTF-32': utf32(`\ufeff${PAGE}`).swap32(),
      'UTF-16 with an odd byte': bytesOf(Buffer.from(`\ufeff${PAGE}`, 'utf16le'), [10]),
      'UTF-16 with half a pair': Buffer.from(`\ufeff${PAGE.replace('a', '\ud83da')}`, 'utf16le'),
      'ISO-2022-JP': bytesOf('<?xml version="1.0" encoding="ISO-2022-JP"?><html>\x1b$B&!<!\x1b(B</html>'),
      'ISO-2022-JP that is not declared': bytesOf('<html>\x1b$B&!<!\x1b(B</html>'),
      'UTF-7': bytesOf('<?xml version="1.0" encoding="UTF-7"?><html>+AOk- & a</html>'),
      'a database': bytesOf('SQLite format 3\0\x10\0\x01', PAGE),
    })) {
      it(`keeps every byte of ${title}`, () => assert.deepEqual(fixedBytes(bytes), bytes));
    }
  });
});
