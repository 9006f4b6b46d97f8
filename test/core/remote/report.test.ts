import assert from 'node:assert/strict';
import { identityOf, mayComeFrom } from '../../../core/remote/identity';
import { readReport } from '../../../core/remote/report';
import { reportSummary, reportTables } from '../../../core/remote/report-tables';
import { describeField, fieldFiles, readFieldText } from '../../support/field';

const read = (inner) => readReport(`<PolycomIPPhone>${inner}</PolycomIPPhone>`);
const event = (inner) => read(`<OnHookEvent>${inner}</OnHookEvent>`);
const device = (inner) => read(`<DeviceInformation>${inner}</DeviceInformation>`);

describe('reading reports', () => {
  it('keeps every value as text, and decodes references once', () => {
    const { fields } = event(
      '<MACAddress>0004121456e7</MACAddress><A>&#233;&#x41;&amp;lt; R&D &#9999999;</A><B><![CDATA[&amp;<]]></B><C/><D></D>',
    );
    assert.deepEqual(fields, {
      MACAddress: '0004121456e7',
      A: 'éA&lt; R&D &#9999999;',
      B: '&amp;<',
      C: '',
      D: '',
    });
  });

  it('keeps unknown, nested and repeated children, and attributes', () => {
    const report = readReport(
      '\n<?xml version="1.0"?>\n<NewEvent Ref="007">\n <X><Y> 1 </Y></X><!-- x --><Z>a</Z><Z>b</Z></NewEvent>',
    );
    assert.deepEqual(report.fields, { Ref: '007', 'X.Y': '1', Z: 'a', 'Z#2': 'b' });
    assert.equal(report.kind, 'event');
  });

  it('reads the variants of call state as one form', () => {
    const report = read(
      '<CallLineInfo><CallInfo><CallState>Ringback</CallState><CalledPartyNumber>7</CalledPartyNumber></CallInfo>' +
        '<LineKeyNum>2</LineKeyNum><LineState>Connected</LineState></CallLineInfo>',
    );
    assert.deepEqual(report.lines, [
      {
        fields: { LineKeyNum: '2', LineState: 'Active' },
        calls: [{ CallState: 'RingBack', CalledPartyDirNum: '7' }],
      },
    ]);
    assert.deepEqual(reportTables(report), [
      {
        title: 'Line 2',
        rows: [
          ['Line key', '2'],
          ['Line state', 'Active'],
        ],
      },
      {
        title: 'Line 2, call 1',
        rows: [
          ['Call state', 'RingBack'],
          ['Called party number', '7'],
        ],
      },
    ]);
    assert.equal(read('\n').kind, 'call');
  });

  it('sums up an event', () => {
    const report = read(
      '<IncomingCallEvent><CallingPartyName>Ada</CallingPartyName><CallingPartyNumber>sip:7@pbx</CallingPartyNumber>' +
        '<CalledPartyName/><CalledPartyNumber>8@pbx</CalledPartyNumber></IncomingCallEvent>',
    );
    assert.equal(reportSummary(report), 'Incoming call: Ada (7) to 8');
  });

  for (const [xml, message] of [
    ['', /empty/],
    ['<!DOCTYPE a [<!ENTITY b "bb"><!ENTITY c "&b;&b;">]><OnHookEvent>&c;</OnHookEvent>', /entities/],
    ['<PolycomIPPhone><OnHookEvent>', /not well-formed/],
    ['<html><body/></html>', /<html> is neither/],
    [`<AEvent>${'<a>'.repeat(50_000)}${'</a>'.repeat(50_000)}</AEvent>`, /Cannot read/],
  ]) {
    it(`refuses with ${message}`, () =>
      assert.throws(() => readReport(xml), { name: 'InputError', message }));
  }

  it('learns the model and the profile from a device poll', () => {
    const profileOf = (id) => identityOf(device(`<AppLoadID>${id}</AppLoadID>`)).firmware?.id;
    assert.deepEqual(['3.2.7.0198 x', '4.1.1.0731', '3.0.4.0061', 'Tip 27-Feb-08'].map(profileOf), [
      '3.2',
      '4.0',
      undefined,
      undefined,
    ]);
    assert.equal(identityOf(device('<ModelNumber>SoundStation IP 7000</ModelNumber>')).model.id, '7000');
  });

  it('tells phones apart by MAC address or line number', () => {
    const state = read('<CallLineInfo><LineDirNum>7</LineDirNum></CallLineInfo>');
    assert.deepEqual(
      [{ lines: ['7'] }, { lines: ['8'] }, {}].map((phone) => mayComeFrom(state, phone)),
      [true, false, true],
    );
    assert.equal(mayComeFrom(device('<MACAddress>0A</MACAddress>'), { mac: '0a' }), true);
    assert.equal(mayComeFrom(device('<MACAddress>0A</MACAddress>'), { mac: '0b' }), false);
  });
});

describeField('reading the reports of real phones', () => {
  for (const folder of ['events', 'polls']) {
    for (const name of fieldFiles(folder, /\.xml$/)) {
      it(`reads every field of ${name}`, () => {
        const xml = readFieldText(folder, name);
        const leaves = Array.from(xml.matchAll(/<(\w+)(?:\/>|>([^<]*)<\/\1>)/g), ([, tag, text = '']) => [
          tag,
          text,
        ]);
        const report = readReport(xml);
        const all = [report.fields, ...report.lines.flatMap(({ fields, calls }) => [fields, ...calls])];
        assert.deepEqual(all.flatMap(Object.entries), leaves);
        assert.equal(reportTables(report).flatMap(({ rows }) => rows).length, leaves.length);
        assert.equal(report.kind === 'event', folder === 'events');
      });
    }
  }
});
