import assert from 'node:assert/strict';
import fc from 'fast-check';
import { FIRMWARE } from '../../../core/facts/firmware';
import { URI_LIST_TYPE } from '../../../core/facts/uris';
import { parseMarkup } from '../../../core/markup/parse';
import { pageAsData } from '../../../core/protocol/page-as-data';
import {
  contentTypeOf,
  envelopeSizeProblem,
  isUriListType,
  scanPush,
  writePush,
} from '../../../core/protocol/push-message';
import { parseUriList } from '../../../core/protocol/uri-list';
import { describeField, fieldFiles, readFieldText } from '../../support/field';
import { fuzzParameters } from '../../support/fuzz';

const envelope = (inside) => `<PolycomIPPhone>${inside}</PolycomIPPhone>`;
const scan = (body, id = '3.1') => scanPush(body, FIRMWARE[id]);
const data = (content) => ({ kind: 'data', priority: 'normal', content });

describe('scanPush', () => {
  for (const [attribute, id, priority, notes] of [
    ['', '3.1', 'normal', []],
    [' priority="critical"', '3.1', 'critical', []],
    [" Priority = 'CRITICAL' ", '3.1', 'critical', []],
    [' priority=Critical', '3.1', 'critical', ['unquoted-priority']],
    [' priority="3"', '3.1', 'normal', ['unknown-priority']],
    [' priority=""', '3.1', 'normal', ['unknown-priority']],
    [' priority="High"', '3.3', 'normal', ['unknown-priority']],
    [' priority="High"', '4.0', 'high', []],
  ]) {
    it(`reads <Data${attribute}> as ${priority} on ${id}`, () => {
      const result = scan(envelope(`<Data${attribute}>Hi</Data>`), id);
      assert.deepEqual(result.push, { kind: 'data', priority, content: 'Hi' });
      assert.deepEqual(
        result.notes.map(({ kind }) => kind),
        notes,
      );
    });
  }

  it('marks the value that a note is about', () => {
    const body = envelope('<Data priority="critcal">Hi</Data>');
    const [{ start, end, replacement }] = scan(body).notes;
    assert.deepEqual([body.slice(start, end), replacement], ['"critcal"', '"critical"']);
  });

  it('ignores what is outside the root, and passes broken markup on as it is', () => {
    const body = ` <?xml version="1.0"?>${envelope('\n<Data> a &amp; <b>& <data>x</data></Data>\n')}junk`;
    assert.equal(scan(body).push.content, ' a &amp; <b>& <data>x</data>');
  });

  it('trims a URL, does not unescape it, and notes a whole one', () => {
    assert.equal(scan(envelope('<URL>\n /a?b&amp;c </URL>')).push.content, '/a?b&amp;c');
    assert.equal(scan(envelope('<URL>http://app/a</URL>')).notes[0].kind, 'absolute-url');
  });

  it('reads an empty element in either form', () => {
    assert.deepEqual(scan(envelope('<Data/>')).push, data(''));
    assert.deepEqual(scan(envelope('<Data></Data>')).push, data(''));
  });

  it('does not take a commented-out element for the push', () => {
    const body = envelope('<!-- <Data>Tel:1</Data> --><URL>/a</URL><!-- <URL>/b</URL> -->');
    assert.deepEqual(scan(body).push, { kind: 'url', priority: 'normal', content: '/a' });
  });

  it('notes a JSON-encoded body', () => {
    const { push, notes } = scan(JSON.stringify(envelope('<Data priority="critical">Hi</Data>')));
    assert.equal(push.priority, 'normal');
    assert.ok(notes.some(({ kind }) => kind === 'json-encoded'));
  });

  for (const [body, reason] of [
    ['', /body is empty/],
    ['<Data>Hi</Data>', /no <PolycomIPPhone>/],
    ['<polycomipphone><Data>Hi</Data></polycomipphone>', /exactly that case/],
    ['<PolycomIPPhone><Data>Hi</Data>', /no end tag/],
    [`xml=${encodeURIComponent(envelope('<Data>Hi</Data>'))}`, /form-encoded/],
    [envelope(''), /must hold one/],
    [envelope('<data>Hi</data>'), /<Data> in exactly that case/],
    [envelope('<Data>Hi'), /<Data> has no end tag/],
    [envelope('<URL>/a</URL><URL>/b</URL>'), /several/],
    [envelope('<URL>/a</URL><x/><Data>b</Data>'), /several/],
    [envelope('<Data/><Data>b</Data>'), /several/],
  ]) {
    it(`explains ${body || 'an empty body'}`, () => assert.match(scan(body).reason, reason));
  }

  it('reads back what writePush wrote', () => {
    const content = fc.string({
      unit: fc.constantFrom('<b>', '</', '&', '>', '"', ' ', 'é', '<!--', '-->', 'priority=high'),
    });
    const property = fc.property(
      content,
      fc.constantFrom(...FIRMWARE['4.0'].priorities),
      (text, priority) => {
        const push = { ...data(text), priority };
        assert.deepEqual(scan(writePush(push), '4.0').push, push);
      },
    );
    fc.assert(property, fuzzParameters());
  });

  it('keeps every span inside any body', () => {
    const unit = fc.constantFrom(
      '<Data',
      '<URL',
      '>',
      '/>',
      '</Data>',
      '</URL>',
      ' priority=',
      '"',
      'x',
      ' ',
      '<!--',
      '-->',
      '</PolycomIPPhone>',
    );
    const property = fc.property(fc.string({ unit }), (inside) => {
      const body = envelope(inside);
      const result = scan(body);
      const spans = result.kind === 'push' ? [result.contentSpan, ...result.notes] : [result];
      for (const { start, end } of spans) assert.ok(start >= 0 && start <= end && end <= body.length);
      if (result.kind === 'push') assert.equal(body.slice(spans[0].start, spans[0].end), result.push.content);
    });
    fc.assert(property, fuzzParameters(2000));
  });
});

describe('composing a push', () => {
  const sizeProblem = (content, id) => envelopeSizeProblem(writePush(data(content)), FIRMWARE[id]);

  it('counts bytes of Data on 3.x, and of the whole body on 4.0', () => {
    assert.equal(sizeProblem('é'.repeat(512), '3.1'), undefined);
    assert.match(sizeProblem('é'.repeat(512) + '.', '3.1'), /1025 bytes.*takes 1024/);
    const room = 2048 - writePush(data('')).length;
    assert.equal(sizeProblem('x'.repeat(room), '4.0'), undefined);
    assert.match(sizeProblem('x'.repeat(room + 1), '4.0'), /2049 bytes/);
  });

  it('chooses the content type', () => {
    assert.equal(contentTypeOf(data('<p>Hi</p>')), 'text/xml');
    assert.equal(contentTypeOf(data('Key:Line1')), URI_LIST_TYPE);
    assert.equal(contentTypeOf({ ...data('/a'), kind: 'url' }), URI_LIST_TYPE);
    assert.equal(contentTypeOf({ ...data('Tel:1'), contentType: 'text/xml' }), 'text/xml');
    assert.ok(isUriListType(`${URI_LIST_TYPE.toUpperCase()} ; charset=utf-8`));
    assert.ok(!isUriListType(undefined));
  });

  it('keeps a page drawable that relied on its doctype to pass over an entity', () => {
    const page = '<!DOCTYPE html SYSTEM "x.dtd"><html><a href="a&nbsp;">b&nbsp;&amp;</a></html>';
    assert.equal(pageAsData(page), '<html><a href="a">b&amp;</a></html>');
  });

  it('leaves a fragment or a broken page as it is', () => {
    for (const text of ['Hi<br/>there', '<html><p>a & b&nbsp;', 'Key:Line1\nKey:Line2'])
      assert.equal(pageAsData(text), text);
  });

  it('drops the prolog of a page, and nothing else', () => {
    const page = '<html><!-- kept --><p>a ?> b ]></p></html>';
    for (const prolog of [
      '',
      '\uFEFF<?xml version="1.0"?>\r\n',
      '<!-- a > b --><!doctype html PUBLIC "-//W3C//DTD XHTML 1.1//EN"\n"x.dtd">\n',
      '<!DOCTYPE html [<!ELEMENT a ANY>]>',
    ]) {
      assert.equal(pageAsData(`${prolog}${page}\n`), page);
    }
  });
});

describeField('pushes of real clients', () => {
  it('reads all of them on 4.0, and rejects only the lists with a mistake', () => {
    const rejected = fieldFiles('push', /\.xml$/).filter((name) => {
      const { push } = scan(readFieldText('push', name), '4.0');
      assert.ok(push, name);
      return (
        push.kind === 'data' &&
        isUriListType(contentTypeOf(push)) &&
        parseUriList(push.content, FIRMWARE['4.0']).rejection
      );
    });
    assert.deepEqual(rejected, ['dailpad-typo.xml']);
  });

  it('turns every drawable page into drawable data', () => {
    for (const name of fieldFiles('pages')) {
      const page = readFieldText('pages', name);
      const asData = parseMarkup(pageAsData(page), { fragment: true });
      assert.equal(asData.verdict?.message, parseMarkup(page).verdict?.message, name);
    }
  });

  it('runs a served list', () => {
    assert.equal(parseUriList(readFieldText('push', 'DIAL_2001.spipx'), FIRMWARE['3.1']).uris.length, 6);
  });
});
