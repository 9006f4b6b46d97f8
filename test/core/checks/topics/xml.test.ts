import assert from 'node:assert/strict';
import { assertFindings, findingsOf, itFinds, itFixes, page } from '../helpers';

describe('XML rules', () => {
  itFinds([
    ['a<br/>&amp;&#176;<![CDATA[<&]]>', ''],
    ['a<br>b', 'unclosed-element'],
    ['a</b>', 'stray-end-tag'],
    ['a & b', 'raw-ampersand'],
    ['1 < 2', 'raw-less-than'],
    ['4&deg;', 'undefined-entity'],
    ['&#0;', 'invalid-character'],
    ['<table border=1></table>', 'unquoted-attribute'],
    ['<a href=“x”>x</a>', 'curly-quotes'],
    ['<a href>x</a>', 'missing-attribute-value'],
    ['<a href="a" href="b">x</a>', 'duplicate-attribute'],
    ['a ]]> b', 'xml-syntax'],
  ]);
  itFixes([['a<br>b & c', 'a<br/>b &amp; c']]);

  it('finds mistakes in the outline of a document', () => {
    assertFindings('\n<?xml version="1.0"?><html/>', ['misplaced-declaration']);
    assertFindings('<p>a</p><p>b</p>', ['root-element']);
    assertFindings('<html/><!-- a', ['unterminated-markup']);
    assertFindings(page('<b>'.repeat(600) + '</b>'.repeat(600)), ['input-limit']);
  });

  it('only warns of an entity that a DTD may define', () => {
    const [finding, ...others] = findingsOf(`<!DOCTYPE html SYSTEM "x.dtd">${page('&nbsp;')}`);
    assert.deepEqual([finding.rule, finding.severity, others], ['dropped-entity', 'warning', []]);
  });

  it('finds bytes that are not UTF-8', () => {
    assert.deepEqual(
      findingsOf(Buffer.from(page('café'), 'latin1')).map(({ rule }) => rule),
      ['bad-encoding'],
    );
  });

  for (const [body, rule, line] of [
    ['<i>a</i><br>', 'unclosed-element', 'XML Error (1,20) mismatched tag'],
    ['<br>a & b', 'raw-ampersand', 'XML Error (1,13) not well-formed (invalid token)'],
    ['<p><br></p>a & b', 'unclosed-element', 'XML Error (1,15) mismatched tag'],
    ['&deg; &', 'undefined-entity', 'XML Error (1,6) undefined entity'],
  ]) {
    it(`quotes the phone once, and first, for ${body}`, () => {
      const [first, ...others] = findingsOf(page(body));
      assert.equal(first.rule, rule);
      assert.ok(first.message.endsWith(line), first.message);
      assert.deepEqual(
        others.map(({ message }) => message.includes('XML Error')),
        [false],
      );
    });
  }
});
