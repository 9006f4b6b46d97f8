import assert from 'node:assert/strict';
import { INPUT_LIMITS } from '../../../core/facts/limits';
import { parseBytes, parseMarkup } from '../../../core/markup/parse';
import { attributeOf, holdsOnly } from '../../../core/markup/tree';

const outline = (nodes) =>
  nodes
    .map((node) =>
      node.kind === 'element' ? `${node.name}(${outline(node.children)})` : (node.value ?? node.kind),
    )
    .join(',');

describe('the tree', () => {
  for (const [nesting, text] of [
    ['nest', '<p><a href="x">go <b>on</b></a></p>'],
    ['do not nest', '<p><a href="x">go <b>on</b></a><br></p>'],
  ]) {
    it(`is made of plain objects when the tags ${nesting}`, () => {
      const link = parseMarkup(text).elements[1];
      assert.deepEqual([{ ...link }.start, { ...link }.end], [3, 31]);
      for (const part of [link, link.attributes[0], ...link.children]) assert.deepEqual({ ...part }, part);
      assert.equal(link.attributes[0], link.attributes[0]);
      assert.equal(attributeOf(link, 'href'), link.attributes[0]);
      assert.equal(link.children, link.children);
      assert.equal(link.children[0], link.children[0]);
    });
  }

  it('has the source range of each part', () => {
    const { text, elements } = parseMarkup('<html><A HREF = "x&amp;y">go</A ></html>');
    const [html, link] = elements;
    const [href] = link.attributes;
    assert.deepEqual(
      [
        link,
        link.startTag,
        link.nameSpan,
        link.endTag,
        href,
        href.nameSpan,
        href.valueSpan,
        link.children[0],
      ].map(({ start, end }) => text.slice(start, end)),
      [
        '<A HREF = "x&amp;y">go</A >',
        '<A HREF = "x&amp;y">',
        'A',
        '</A >',
        'HREF = "x&amp;y"',
        'HREF',
        'x&amp;y',
        'go',
      ],
    );
    assert.deepEqual([link.name, href.name, href.value], ['a', 'href', 'x&y']);
    assert.equal(link.parent, html);
  });

  it('has spaces for the line ends in a value, but not for references to them', () => {
    assert.equal(parseMarkup('<a b="1\r\n2\t3&#10;"/>').elements[0].attributes[0].value, '1 2 3\n');
  });

  for (const [text, expected] of [
    ['<?xml version="1.0"?><!--a--><p>&#x1F600;<![CDATA[<&]]></p>', 'xml-declaration,a,p(😀,<&)'],
    ['<p>a<br>b<p>c', 'p(a,br(),b),p(c)'],
    ['<p>a</b>b</i></p>c', 'p(a,b),c'],
    ['<b>a<i>b</b>c</i>d', 'b(a,i(b)),c,d'],
    ['\ufeff<p>&lt;&#x41;<b/>&#66;&deg;</p>', 'p(<A,b(),B°)'],
    ['<br><b>a</b></br>', 'br(b(a))'],
    ['<!DOCTYPE p SYSTEM "x"><p>a&nbsp;b</p>', 'doctype,p(ab)'],
    ['<!DOCTYPE p [<!ENTITY a "&#65;&amp;"><!ENTITY b "&a;&a;">]><p>&b;</p>', 'doctype,p(A&A&)'],
  ]) {
    it(`of ${text} is ${expected}`, () => assert.equal(outline(parseMarkup(text).children), expected));
  }

  it('ends where the nesting gets too deep', () => {
    const depth = INPUT_LIMITS.nesting + 1;
    const { elements } = parseMarkup(`${'<b>x'.repeat(depth)}${'</b>y'.repeat(depth)}`);
    assert.equal(outline(elements.at(-1).children), 'x');
  });

  it('keeps every attribute and child of a large page with its element', () => {
    const numbers = Array.from({ length: 1000 }, (_, number) => String(number));
    const page = `<p>${numbers.map((n) => `<a href="${n}" id="&#x61;${n}">${n}</a>`).join('')}</p>`;
    assert.deepEqual(
      parseMarkup(page).children[0].children.map((a) =>
        [...a.attributes, ...a.children].map(({ value }) => value),
      ),
      numbers.map((n) => [n, `a${n}`, n]),
    );
  });

  it('tells whether an element holds only certain others', () => {
    const holdsOnlyCells = (content) => {
      const { text, elements } = parseMarkup(`<tr>${content}</tr>`);
      return holdsOnly(text, elements[0], ({ name }) => name === 'td');
    };
    assert.deepEqual(['', ' <td><b>a</b></td>\n<td/> '].map(holdsOnlyCells), [true, true]);
    assert.deepEqual(['a<td/>', '<td/>a', '<td/><b/>', '<![CDATA[a]]>'].map(holdsOnlyCells), [
      false,
      false,
      false,
      false,
    ]);
  });

  it('of a fragment needs no root', () => {
    const { children, problems, verdict } = parseMarkup('a<b>c</b><hr/>', { fragment: true });
    assert.deepEqual([outline(children), problems, verdict], ['a,b(c),hr()', [], undefined]);
  });
});

describe('limits', () => {
  const refuses = ({ problems, verdict }) => {
    assert.deepEqual(
      problems.map(({ kind }) => kind),
      ['limit'],
    );
    assert.ok(verdict);
  };
  const nested = (depth) => '<b>'.repeat(depth) + '</b>'.repeat(depth);
  const chain = (length, copies) =>
    `<!DOCTYPE a [<!ENTITY e0 "ha">${Array.from({ length }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(copies)}">`).join('')}]>`;

  it('allow nesting up to the limit', () =>
    assert.equal(parseMarkup(nested(INPUT_LIMITS.nesting)).verdict, undefined));
  it('refuse one level more', () => refuses(parseMarkup(nested(INPUT_LIMITS.nesting + 1))));
  it('refuse nesting that would overflow a stack', () => refuses(parseMarkup(nested(100_000))));
  it('refuse too many bytes', () => refuses(parseBytes(new Uint8Array(INPUT_LIMITS.documentBytes + 1))));
  it('allow tags up to the limit', () =>
    assert.equal(parseMarkup(`<a>${'<b/>'.repeat(INPUT_LIMITS.markupItems - 1)}</a>`).verdict, undefined));
  for (const [items, start, item] of [
    ['tags', '<a>', '<b/>'],
    ['attributes', '<a', ' b'],
    ['mistakes', '<a>', '&'],
    ['end tags', '<a>', '</b>'],
    ['invalid bytes', '<a>', '\xe9'],
  ]) {
    it(`refuse too many ${items}`, () =>
      refuses(parseBytes(Buffer.from(start + item.repeat(INPUT_LIMITS.markupItems + 1), 'latin1'))));
  }
  it('count a text in bytes', () => refuses(parseMarkup('é'.repeat(INPUT_LIMITS.documentBytes / 2 + 1))));
  it('refuse an entity bomb in text', () => refuses(parseMarkup(`${chain(12, 10)}<a>&e12;</a>`)));
  it('refuse an entity bomb in a value', () => refuses(parseMarkup(`${chain(12, 10)}<a b="&e12;"/>`)));
  it('refuse a long chain of entities', () => refuses(parseMarkup(`${chain(5000, 1)}<a>&e5000;</a>`)));

  it('do not take unclosed line breaks for nesting', () => {
    const { problems } = parseMarkup(`<p>${'<br>'.repeat(2000)}</p>`);
    assert.deepEqual(
      problems.map(({ kind }) => kind),
      Array(2000).fill('unclosed-element'),
    );
  });
});
