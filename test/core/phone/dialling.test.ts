import assert from 'node:assert/strict';
import { parseDigitMap } from '../../../core/config/digit-map';
import { readReport } from '../../../core/remote/report';
import { bench } from './bench';

const MAP = 'dialplan.digitmap';
const HANDLING = 'dialplan.impossibleMatchHandling';

describe('dialling', () => {
  for (const [what, set, steps, dialled, options] of [
    ['a whole match at once', {}, ['press Line1', 'type 911'], '911'],
    ['nothing before the timer', {}, ['press Line1', 'type 4107', 'wait 2.9'], undefined],
    ['a match when the timer ends', {}, ['press Line1', 'type 410', 'wait 2', 'type 7', 'wait 3'], '4107'],
    [
      'by the time-out of the pattern',
      { [MAP]: '1xT|2xT', [`${MAP}.timeOut`]: '1|5' },
      ['press Line1', 'type 22', 'wait 4'],
      undefined,
    ],
    [
      'by the last time-out for further patterns',
      { [MAP]: '1xT|2xT', [`${MAP}.timeOut`]: '1' },
      ['press Line1', 'type 22', 'wait 1'],
      '22',
    ],
    ['a repeat', {}, ['press Line1', 'type 01144123456789012', 'wait 3'], '01144123456789012'],
    ['what cannot match, at once', {}, ['press Line1', 'type 11'], '11'],
    [
      'nothing that cannot match, on request',
      { [HANDLING]: '1' },
      ['press Line1', 'type 11', 'expect call none'],
      undefined,
    ],
    [
      'only on Send, on request',
      { [HANDLING]: '2' },
      ['press Line1', 'type 1111', 'wait 9', 'softkey Send'],
      '1111',
    ],
    ['without a prefix', { [MAP]: 'R9RRxxxxxxx' }, ['press Line1', 'type 95550142'], '5550142'],
    ['with a prefix', { [MAP]: 'RR604Rxxx' }, ['press Line1', 'type 123'], '604123'],
    ['with a replacement inside', { [MAP]: '9,xR60R7Rx' }, ['press Line1', 'type 91602'], '9172'],
    ["by the line's own map", { 'dialplan.2.digitmap': '2x' }, ['press Line2', 'type 23'], '23'],
    ['with the final # on request', { 'dialplan.removeEndOfDial': '0' }, ['press Line1', 'type 20#'], '20#'],
    ['a # that the map expects', { [MAP]: '*x#x' }, ['press Line1', 'type *1#2'], '*1#2'],
    [
      'nothing by itself on hook',
      {},
      ['type 911', 'wait 60', 'poll call', 'expect poll LineState Inactive'],
      undefined,
    ],
    ['on Handsfree', {}, ['type 911', 'press Handsfree', 'expect call RingBack'], '911'],
    ['on Headset', {}, ['type 911', 'press Headset', 'expect call RingBack'], '911'],
    [
      'on a line key',
      {},
      ['type 911', 'press Line3', 'poll call', 'expect poll CallingPartyName 4102'],
      '911',
    ],
    ['Tel: as it stands on 3.1', { [MAP]: 'R9RRxxx' }, ['push uri Tel:9123'], '9123'],
    ['Tel: by the map from 3.2', { [MAP]: 'R9RRxxx' }, ['push uri Tel:9123'], '123', { firmware: '3.2' }],
  ]) {
    it(`dials ${what}`, async () => {
      const { run, phone } = bench({}, { set, ...options });
      await run(...steps);
      assert.equal(phone.telephone.lastDialled, dialled);
    });
  }

  it('finds the mistakes of a digit map, and keeps its other patterns', () => {
    const text = '(911|R9Rxx|[2-9xx|.1|[9-2]x|1y|R1RxR|[1,3-5#]x.T)';
    const { alternatives, problems } = parseDigitMap(text);
    assert.deepEqual(
      alternatives.map(({ index }) => index),
      [0, 7],
    );
    assert.deepEqual(
      problems.map(({ start, end }) => text.slice(start, end)),
      ['R9Rxx', '[2-9xx', '.1', '[9-2]x', '1y', 'R1RxR'],
    );
  });

  it('keeps End Call on one key from dial tone through ring-back', async () => {
    for (const [model, key] of [
      ['321', 'SoftKey1'],
      ['560', 'SoftKey2'],
    ]) {
      const { run } = bench({}, { model });
      await run(
        'press Line1',
        `press ${key}`,
        'expect call none',
        'type 20#',
        `press ${key}`,
        'expect call none',
      );
    }
  });

  it('gives a line its keys, and goes on with those of expansion modules', async () => {
    const set = Object.fromEntries(
      Array.from({ length: 40 }, (_, n) => [`reg.${n + 1}.address`, `${101 + n}`]),
    );
    const { run, phone } = bench({}, { set: { ...set, 'reg.1.lineKeys': '2' } });
    const lines = readReport(phone.pollResult('device')).fields.PhoneDN.split(',');
    assert.deepEqual(
      [lines.length, ...lines.slice(0, 3), lines[35]],
      [36, 'Line1:101', 'Line2:101', 'Line3:102', 'Line36:135'],
    );
    await run('press Line36', 'type 911', 'poll call', 'expect poll CallingPartyName 135');
    assert.equal(phone.indicators().lines.length, 6);
    assert.equal(bench({}, { model: '550', set }).phone.telephone.lines.length, 4);
  });

  it('names an unregistered party by its address', async () => {
    const { run } = bench();
    await run('ring 192.0.2.77', 'poll call', 'expect poll CallingPartyName sip:192.0.2.77');
    await run('expect poll CallingPartyDirNum 192.0.2.77');
  });

  it('answers call after call for an Important push', async () => {
    const { run } = bench({}, { firmware: '4.0' });
    for (let call = 0; call < 3; call++)
      await run(
        'ring 7',
        'push uri priority=important Key:Line1',
        'expect call Connected',
        'remote hangup',
        'expect call none',
      );
  });

  it('takes the first of several content types', async () => {
    const { run, phone } = bench({}, { firmware: '4.0' });
    const contentType = 'application/x-com-polycom-spipx, application/json';
    phone.receivePush({ kind: 'data', priority: 'critical', content: 'Tel:77', contentType });
    await run('expect dialled 77');
  });
});
