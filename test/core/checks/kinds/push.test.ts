import assert from 'node:assert/strict';
import { Settings } from '../../../../core/config/settings';
import { FIRMWARE } from '../../../../core/facts/firmware';
import { applyEdits } from '../../../../core/markup/edits';
import { describeField, fieldFiles, readFieldText } from '../../../support/field';
import { on } from '../helpers';
import { findingsIn, fixed, itReports } from './helpers';

const push = (payload) => `<PolycomIPPhone>${payload}</PolycomIPPhone>`;
const data = (content, priority = '"critical"') => push(`<Data priority=${priority}>${content}</Data>`);
const UCS = on('650@4.0');
const messageType = (value) => ({
  settings: new Settings(FIRMWARE['3.1'], new Map([['apps.push.messageType', value]])),
});

describe('push messages', () => {
  itReports(
    [
      [data('<h1>Gate</h1>Open<br/>now')],
      [`<?xml version="1.0"?>\n${push('<URL>/a?b=1&c=2</URL>')}`],
      [data('a & b<br>'), ['raw-ampersand &', 'unclosed-element <br>']],
      [data('<a href="Key:Mesages">a</a>'), ['invalid-uri Key:Mesages']],
      [data('a', 'critical'), ['push-unquoted-priority critical']],
      [data('a', '"high"'), ['push-priority "high"'], on('650', '650@3.2', '650@4.0')],
      [data('a', '"high"'), [], UCS],
      [push('<URL> http://apps.example/a </URL>'), ['push-absolute-url http://apps.example/a']],
      [push('<data>a</data>'), ['push-malformed <PolycomIPPhone>']],
      ['<PolycomIPPhone>\n<Data>a</Data>', ['push-malformed <PolycomIPPhone>']],
      [JSON.stringify(data('a')), ['push-json-encoded <PolycomIPPhone>']],
      [data('é'.repeat(512))],
      [data(`${'é'.repeat(512)}a`), ['push-too-large PolycomIPPhone']],
      [data('a'.repeat(1900)), [], UCS],
      [data('a'.repeat(2000)), ['push-too-large PolycomIPPhone'], UCS],
      [data('\nKey:Line1\nKey:Line2'), ['push-uri-list Key:Line1']],
      [data('\nKey:Line1\nKey:Lime2'), ['invalid-uri Key:Lime2'], UCS],
      [data('a'), ['push-unsupported PolycomIPPhone'], on('601')],
      [data('a'), [], messageType('1')],
      [data('a'), ['push-filtered Data'], { ...UCS, ...messageType('1') }],
      [push('<URL>/a</URL>'), ['push-needs-root-url URL'], messageType('3')],
      [push('<OffHookEvent><PhoneIP>192.0.2.1</PhoneIP></OffHookEvent>')],
      [data('{{ text }} &', '"{{ level }}"'), ['raw-ampersand &'], messageType('1')],
      [data('Key:Line1\nKey:DialPad<?= $n ?>'), [], UCS],
      [push('{% if a %}<URL>/a</URL>{% else %}<Data>a</Data>{% endif %}')],
    ].map((row) => ['push.xml', ...row]),
  );

  it('fixes the envelope and the page in it', () => {
    assert.equal(fixed('a.xml', data('a & b<br>', 'normal')), data('a &amp; b<br/>', '"normal"'));
  });

  it('quotes the position that the phone counts, from the start of the data', () => {
    assert.match(findingsIn('a.xml', `\n\n${data('a & b')}`)[0].message, /XML Error \(1,3\)/);
  });
});

describe('URI lists', () => {
  itReports(
    [
      ['Key:Line1\r\n\r\n  Tel:5550142\rKey:Handsfree\n'],
      [''],
      ['Key:Line1\n# dial\nDialPad1', ['uri-list-line # dial', 'uri-list-line DialPad1']],
      ['Action:UpdateConfig', ['uri-firmware Action:UpdateConfig']],
      ['Action:UpdateConfig\nsip:12@pbx.example', [], UCS],
      ['Key:Line1', ['no-xml-api Key:Line1'], on('601')],
    ].map((row) => ['dial.spipx', ...row]),
  );

  it('offers what was meant, unescaped', () => {
    const text = 'Key:DailPad1\nLine2\nSoftKey:Fecth;/a?b&c';
    const edits = findingsIn('a.spipx', text).flatMap(({ fixes }) => fixes[0].edits);
    assert.equal(applyEdits(text, edits), 'Key:DialPad1\nKey:Line2\nSoftKey:Fetch;/a?b&c');
  });
});

describeField('pushes of real clients', () => {
  const ERRORS = {
    'dailpad-typo.xml': ['invalid-uri', 'invalid-uri'],
    'perl-html-softkeys.xml': ['invalid-uri'],
  };
  for (const name of fieldFiles('push', /\.(xml|spipx)$/)) {
    it(`judges ${name}`, () => {
      const findings = findingsIn(name, readFieldText('push', name), UCS);
      const errors = findings.filter(({ severity }) => severity === 'error').map(({ rule }) => rule);
      assert.deepEqual(errors, ERRORS[name] ?? []);
    });
  }
});
