import assert from 'node:assert/strict';
import fc from 'fast-check';
import { FIRMWARE, FIRMWARE_IDS } from '../../../core/facts/firmware';
import { findKey, keysOf, spellingOf } from '../../../core/facts/uris';
import { parseInternalUri } from '../../../core/protocol/internal-uri';
import { looksLikeUriList, parseUriList } from '../../../core/protocol/uri-list';
import { defaultLabel, placementWarning, softKeyActionsOf } from '../../../core/protocol/uri-use';
import { fuzzParameters } from '../../support/fuzz';

const parse = (text, id = '3.1') => parseInternalUri(text, FIRMWARE[id]);

const uriText = fc
  .tuple(
    fc.constantFrom('Key:', 'softkey:', 'TEL:', 'Play:', 'Action:', 'CallAction:', 'Kye:', 'Sofkey:', ''),
    fc.string({
      maxLength: 4,
      unit: fc.oneof(
        fc.constantFrom(
          'Line',
          'line2',
          ';line2',
          'Dailpad',
          'Fetch',
          'Bak',
          'Mute',
          'Hold',
          'Menu',
          'Anser',
        ),
        fc.constantFrom(';', ':', ' ', '//', '1', '37', ';ext=', ';nCallReference=a', 'constructor'),
        fc.string({ unit: 'binary', maxLength: 2 }),
      ),
    }),
  )
  .map((parts) => parts.join(''));

describe('parseInternalUri', () => {
  for (const [text, id, uri] of [
    [' kEY:dialpad8 ', '3.1', { type: 'key', key: 'DialPad8' }],
    ['Key:Line36', '3.1', { type: 'key', key: 'Line36' }],
    ['Key:Line48', '4.0', { type: 'key', key: 'Line48' }],
    ['Key:ArrowDwn', '3.1', { type: 'key', key: 'ArrowDown' }],
    ['Key:Call List', '4.0', { type: 'key', key: 'CallList' }],
    ['Key:CallList', '4.0', { type: 'key', key: 'CallList' }],
    ['softkey:EXIT', '3.1', { type: 'softkey', action: 'Exit' }],
    ['SoftKey:Fetch; /a;b?c=D ', '3.1', { type: 'fetch', url: '/a;b?c=D' }],
    ['Tel:*98#', '3.1', { type: 'tel', number: '*98#' }],
    ['tel://410;Line2', '3.1', { type: 'tel', number: '410', line: 2 }],
    ['tel:\\\\410', '3.1', { type: 'tel', number: '410' }],
    [
      'tel:7;LINE48;ext=1;postd=p2,3',
      '4.0',
      { type: 'tel', number: '7', line: 48, extension: '1', postDial: 'p2,3' },
    ],
    ['Play:tones/Bell.wav', '3.1', { type: 'play', path: 'tones/Bell.wav' }],
    ['action:updateconfig', '4.0', { type: 'update-config' }],
  ]) {
    it(`reads ${text} on ${id}`, () => assert.deepEqual(parse(text, id), { kind: 'valid', uri }));
  }

  for (const [text, id, reason, suggestion] of [
    ['Key:', '3.1', /needs the name/],
    ['Key:DailPad7', '3.1', /no key "DailPad7"/, 'Key:DialPad7'],
    ['Key:Directory', '3.1', /no key/, 'Key:Directories'],
    ['Key:5', '3.1', /no key/, 'Key:DialPad5'],
    ['Key:Back', '3.1', /no key/, 'SoftKey:Back'],
    ['Key:ArowDown', '3.1', /no key/, 'Key:ArrowDwn'],
    ['Key:Line0', '3.1', /Line1 to Line36/],
    ['Key:Line49', '4.0', /Line1 to Line48/],
    ['Key:Line37', '3.3', /needs firmware 4.0/],
    ['Key:SoftKey5', '3.1', /needs firmware 4.0/],
    ['Key:Menu', '3.2', /needs firmware 4.0/],
    ['Kye:Line1', '3.1', /not a type/, 'Key:Line1'],
    ['SoftKey:Refesh', '3.1', /not a browser action/, 'SoftKey:Refresh'],
    ['SoftKey:VolUp', '3.1', /not a browser action/, 'Key:VolUp'],
    ['SoftKey:2', '3.1', /not a browser action/, 'Key:SoftKey2'],
    ['SoftKey:Fetch', '3.1', /needs a URL/],
    ['SoftKey:Fetch:/next', '3.1', /semicolon/, 'SoftKey:Fetch;/next'],
    ['SoftKey:Submit;/save', '3.1', /takes nothing/, 'SoftKey:Submit'],
    ['tel://', '3.1', /needs a number/],
    ['Tel:410;line2', '3.1', /case/, 'Tel:410;Line2'],
    ['Tel:410;Line37', '3.1', /Line1 to Line36/],
    ['Tel:410;postd=1', '3.3', /does not take "postd"/],
    ['Tel:410;ext=', '4.0', /needs a value/],
    ['Tel:410;user=phone', '4.0', /does not take/],
    ['Play:', '3.1', /needs the path/],
    ['Action:UpdateConfig', '3.3', /needs firmware 4.0/],
    ['Action:UpdateConfg', '4.0', /only UpdateConfig/, 'Action:UpdateConfig'],
    ['CallAction:Hold;nCallReference=1', '3.1', /needs firmware 4.0/],
    ['CallAction:Hold', '4.0', /nCallReference/],
    ['CallAction:Anser;nCallReference=1', '4.0', /not a call action/, 'CallAction:Answer;nCallReference=1'],
  ]) {
    it(`explains ${text} on ${id}`, () => {
      const parsed = parse(text, id);
      assert.equal(parsed.kind, 'invalid');
      assert.match(parsed.reason, reason);
      assert.equal(parsed.suggestion, suggestion);
    });
  }

  it('leaves URLs and paths alone', () => {
    for (const text of ['http://a/Key:Line1', 'sip://1', 'next.xhtml', '/tel:1', '?key:1', 'telnet:a', '']) {
      assert.deepEqual(parse(text, '4.0'), { kind: 'external' }, text);
    }
  });

  it('notes the spelling of other firmware, a key that does nothing, and what is undocumented', () => {
    assert.equal(parse('Key:MicMute', '3.1').note.suggestion, 'Key:Mute');
    assert.equal(parse('Key:Mute', '3.2').note.suggestion, 'Key:MicMute');
    assert.equal(parse('Key:ArrowDwn', '4.0').note.suggestion, 'Key:ArrowDown');
    assert.equal(parse('Key:SoftKey5', '4.0').note.kind, 'no-effect');
    const { uri, note } = parse('CallAction:endcall;nCallReference=0x4Fa0', '4.0');
    assert.deepEqual(uri, { type: 'call-action', verb: 'EndCall', callReference: '4fa0' });
    assert.equal(note.kind, 'undocumented');
  });

  it('takes every key as its firmware spells it', () => {
    assert.deepEqual(
      FIRMWARE_IDS.map((id) => keysOf(FIRMWARE[id]).length),
      [68, 68, 68, 88],
    );
    for (const firmware of Object.values(FIRMWARE)) {
      for (const key of keysOf(firmware)) {
        assert.equal(parse(`Key:${spellingOf(key, firmware)}`, firmware.id).uri.key, key.name);
      }
    }
    assert.equal(findKey('constructor'), undefined);
  });

  it('only ever suggests a URI that is valid on the same firmware', () => {
    const property = fc.property(uriText, fc.constantFrom(...FIRMWARE_IDS), (text, id) => {
      const parsed = parse(text, id);
      const suggestion = parsed.suggestion ?? parsed.note?.suggestion;
      if (suggestion) assert.equal(parse(suggestion, id).kind, 'valid');
    });
    fc.assert(property, fuzzParameters(2000));
  });
});

describe('the use of a URI', () => {
  const label = (text, id) => defaultLabel(parse(text, id).uri, FIRMWARE[id]);
  const warns = (text, place, id) => placementWarning(parse(text, id).uri, place, FIRMWARE[id]) !== undefined;

  it('gives default labels', () => {
    assert.equal(label('Key:Handsfree', '3.1'), 'Hands-free');
    assert.equal(label('Key:MicMute', '4.0'), 'Mute');
    assert.equal(label('Key:VolDown', '3.1'), 'VolDown');
    assert.equal(label('Key:VolDown', '3.2'), 'VolDwn');
    assert.equal(label('SoftKey:Fetch;a', '3.1'), 'Fetch');
    assert.equal(label('Tel:410', '3.1'), '410');
  });

  it('warns outside the table of the firmware', () => {
    for (const [text, place, onOld, onNew] of [
      ['SoftKey:Home', 'link', true, false],
      ['SoftKey:Fetch;a', 'list', true, false],
      ['SoftKey:Cancel', 'softkey', true, false],
      ['SoftKey:Cancel', 'link', false, false],
      ['Key:Setup', 'softkey', true, false],
      ['Tel:1', 'softkey', true, true],
      ['Tel:1', 'link', false, false],
    ]) {
      assert.deepEqual(
        [warns(text, place, '3.1'), warns(text, place, '4.0')],
        [onOld, onNew],
        `${text} ${place}`,
      );
    }
  });

  it('lists the soft key actions of a firmware', () => {
    const actions = (id) => softKeyActionsOf(FIRMWARE[id]).map(({ uri }) => uri);
    assert.equal(actions('3.1').length, 16);
    assert.deepEqual(
      actions('4.0').filter((uri) => !actions('3.1').includes(uri)),
      ['SoftKey:Cancel', 'Key:MicMute', 'Key:Menu', 'Key:Setup'],
    );
  });
});

describe('parseUriList', () => {
  it('trims lines and skips blank ones, with any line ending', () => {
    const list = parseUriList('\uFEFF Key:Line1 \r\n\n\tTel:7\n', FIRMWARE['3.1']);
    assert.deepEqual(list.uris, [
      { type: 'key', key: 'Line1' },
      { type: 'tel', number: '7' },
    ]);
    assert.equal(list.rejection, undefined);
  });

  it('runs nothing when one line is invalid, and still reads the others', () => {
    const { uris, rejection, entries } = parseUriList(
      'Key:Line1\nKey:Hedset\nVolUp\nhttp://a/',
      FIRMWARE['3.1'],
    );
    assert.deepEqual(uris, []);
    assert.match(rejection, /^"Key:Hedset" rejects the whole list\..*Did you mean "Key:Headset"\?$/);
    assert.deepEqual(
      entries.map(({ parsed }) => parsed.kind),
      ['valid', 'invalid', 'invalid', 'invalid'],
    );
    assert.equal(entries[2].parsed.suggestion, 'Key:VolUp');
  });

  it('dials a SIP address only on 4.0', () => {
    assert.deepEqual(parseUriList('sip:7@pbx', FIRMWARE['4.0']).uris, [{ type: 'tel', number: 'sip:7@pbx' }]);
    assert.ok(parseUriList('sip:7@pbx', FIRMWARE['3.1']).rejection);
  });

  it('tells a list from a page', () => {
    const isList = (text) => looksLikeUriList(text, FIRMWARE['4.0']);
    assert.deepEqual(['\nKey:Typo\n', 'tel:1', 'sip:1@a'].map(isList), [true, true, true]);
    assert.deepEqual(['Tel:1<br/>', 'Action: leave now', 'Lunch', ''].filter(isList), []);
  });

  it('gives each line that is not blank its span', () => {
    const property = fc.property(fc.array(uriText), (lines) => {
      const text = lines.join('\n');
      const found = parseUriList(text, FIRMWARE['4.0']).entries.map(({ start, end }) =>
        text.slice(start, end),
      );
      assert.deepEqual(
        found,
        text
          .split(/[\r\n]/)
          .map((line) => line.trim())
          .filter(Boolean),
      );
    });
    fc.assert(property, fuzzParameters());
  });
});
