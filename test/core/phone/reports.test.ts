import assert from 'node:assert/strict';
import { URI_LIST_TYPE } from '../../../core/facts/uris';
import { timeStamp } from '../../../core/protocol/reports/xml';
import { describeField, readFieldText } from '../../support/field';
import { reportingValues } from '../../support/reporting';
import { wavFile } from '../media/audio/wav-file';
import { bench, heldRoute, html, SITE } from './bench';

const reporting = Object.fromEntries(reportingValues(`${SITE}/events`));
const bodyOf = ({ body }) => new TextDecoder().decode(body);
const nameOf = (xml) => /CallState="(\w+)"/.exec(xml)?.[1] ?? /<(\w+)Event>/.exec(xml)[1];
const layoutOf = (xml) => xml.trim().replace(/>[^<\n]+</g, '><');

function listening(firmware, set = {}, routes = {}) {
  const rig = bench(routes, { firmware, set: { ...reporting, 'reg.1.address': '77@pbx.test', ...set } });
  const sent = () => rig.requests.map(bodyOf);
  return { ...rig, sent, names: () => sent().map(nameOf).join(' ') };
}

describe('events', () => {
  for (const [firmware, steps, expected] of [
    ['3.1', ['type 55#', 'answer', 'hangup'], 'OffHook OutgoingCall OnHook'],
    ['3.2', ['ring 5', 'answer', 'press Hold', 'press Hold', 'hangup'], 'IncomingCall OffHook OnHook'],
    ['3.3', ['ring 5', 'remote hangup', 'remote use line 1', 'reboot'], 'IncomingCall'],
    ['3.1', ['ring 5', 'answer', 'ring 6', 'answer', 'hangup'], 'IncomingCall OffHook IncomingCall OffHook'],
    [
      '4.0',
      ['type 55#', 'answer', 'press Hold', 'hangup'],
      'LineRegistration OffHook Dialtone OutgoingCall Setup Ringback Connected Hold Disconnected Free OnHook',
    ],
    [
      '4.0',
      ['lock', 'reboot', 'unlock', 'sign in Ada', 'sign out'],
      'LineRegistration PhoneLocked LineUnregistration LineRegistration PhoneUnlocked UserLoginOut UserLoginOut',
    ],
  ]) {
    it(`follow ${steps.join(', ')} on ${firmware}`, async () => {
      const { run, names } = listening(firmware);
      await run(...steps);
      assert.equal(names(), expected);
    });
  }

  it('are laid out as a phone does, with text kept as text', async () => {
    const { run, sent, clock, lastHeader } = listening('3.1');
    await run('ring 5 R&D <\u0001>');
    assert.deepEqual(sent()[0].split('\n'), [
      '<PolycomIPPhone>',
      '<IncomingCallEvent>',
      '<PhoneIP>127.0.0.1</PhoneIP>',
      '<MACAddress>0004f2000001</MACAddress>',
      '<CallingPartyName>R&amp;D &lt; &gt;</CallingPartyName>',
      '<CallingPartyNumber>sip:5@pbx.test</CallingPartyNumber>',
      '<CalledPartyName>77</CalledPartyName>',
      '<CalledPartyNumber>sip:77@pbx.test</CalledPartyNumber>',
      timeStamp(clock.now()),
      '</IncomingCallEvent>',
      '</PolycomIPPhone>',
      '',
    ]);
    assert.equal(lastHeader('content-type'), URI_LIST_TYPE);
    const [, time] = />(2010-01-04T09:30:00[+-]\d\d:\d\d)</.exec(sent()[0]);
    assert.equal(Date.parse(time), clock.now());
  });

  it('obey their switches, although a host hears them all', async () => {
    const { run, names, phone } = listening('3.1', { 'apps.telNotification.offhookEvent': '0' });
    const heard = [];
    phone.onEvent((xml) => heard.push(nameOf(xml)));
    await run('press Line1', 'hangup');
    assert.deepEqual([names(), heard], ['OnHook', ['OffHook', 'OnHook']]);
  });

  it('wait for the one before, but not for another listener', async () => {
    const [slow, last] = [heldRoute(), heldRoute()];
    const other = (request) => (nameOf(bodyOf(request)) === 'PhoneLocked' ? last.route(request) : '');
    const set = { 'apps.telNotification.9.URL': `${SITE}/other` };
    const { phone, paths, run } = listening('4.0', set, { '/events': slow.route, '/other': other });
    phone.account.setLocked(true);
    await last.asked;
    assert.deepEqual(paths(), ['/events', '/other', '/other']);
    for (const held of [slow, last]) held.answer('');
    await run();
    assert.deepEqual(paths().slice(3), ['/events']);
  });

  it('go where an override says, also after a reboot', async () => {
    const { phone, run, paths } = bench();
    phone.override(reportingValues(`${SITE}/host`));
    await run('ring 5', 'reboot', 'ring 6');
    phone.override(new Map());
    await run('answer');
    assert.deepEqual(paths(), ['/host', '/host']);
  });

  it('name a listener that is no URL, and a step that the firmware lacks', async () => {
    const { run, log } = listening('3.1', { 'apps.telNotification.URL': 'events.php' });
    await run('ring 5');
    assert.match(log(), /IncomingCallEvent to events.php: it is not an http/);
    await assert.rejects(run('lock'), /from firmware 4.0/);
  });
});

describe('polls', () => {
  for (const [firmware, start, end] of [
    ['3.1', '<CallState>Connected</CallState>', '<CallReference>1</CallReference>'],
    [
      '4.0',
      '<CallReference>00000001</CallReference>',
      '<CallingPartyDirNum>sip:5@pbx.test</CallingPartyDirNum>',
    ],
  ]) {
    it(`describe a call in the order of ${firmware}`, async () => {
      const { run, phone } = listening(firmware, { 'reg.2.address': '78' });
      await run('ring 5', 'answer', 'wait 48');
      const xml = phone.pollResult('call');
      assert.ok(xml.includes(`<LineState>Active</LineState>\n<CallInfo>\n${start}\n`), xml);
      assert.ok(xml.includes(`${end}\n<CallDuration>48</CallDuration>\n</CallInfo>`), xml);
      assert.match(xml, /78<\/LineDirNum>\n<LineState>Inactive<\/LineState>\n<\/CallLineInfo>/);
      assert.match(phone.pollResult('device'), />Line1:77,Line2:78</);
    });
  }
});

describe('lists and sounds', () => {
  const list = (content) => ({ kind: 'data', priority: 'critical', content, contentType: URI_LIST_TYPE });
  const second = wavFile(Array(8000).fill(255));

  it('runs no list on a locked phone', async () => {
    const { phone, run, log } = bench({}, { firmware: '4.0' });
    await run('lock');
    phone.receivePush(list('Tel:5'));
    await run('expect call none');
    assert.match(log(), /Ran nothing.*locked/);
  });

  it('plays the sounds of a list one after another', async () => {
    const routes = { '/a.wav': { body: second }, '/b.wav': { body: second } };
    const { phone, run, log } = bench(routes, { firmware: '4.0', set: { 'apps.push.serverRootURL': SITE } });
    phone.receivePush(list('Play:a.wav\nPlay:b.wav'));
    await run('wait 0.9');
    assert.deepEqual(log().match(/Playing \w/g), ['Playing a']);
    await run('wait 0.1');
    assert.deepEqual(log().match(/Playing \w/g), ['Playing a', 'Playing b']);
  });

  it('finds the sound of a local page beside it', async () => {
    const files = {
      'file:///app/p.xhtml': html('<a href="Play:/a.wav">Go</a>'),
      'file:///app/a.wav': second,
    };
    const { run, log } = bench({}, { files });
    await run('open file:///app/p.xhtml', 'follow Go');
    assert.match(log(), /Playing \/a.wav/);
  });
});

describeField('the layout of messages, against captures', () => {
  it('matches the events', async () => {
    const { run, sent } = listening('3.2');
    await run('type 55#', 'hangup', 'ring 5');
    const captures = ['offhook', 'outgoing', 'onhook', 'incoming'].map((name) =>
      readFieldText('events', `2012-${name}.xml`),
    );
    assert.deepEqual(sent().map(layoutOf), captures.map(layoutOf));
  });

  for (const [kind, name] of [
    ['call', 'CallLineInfo'],
    ['device', 'DeviceInformation'],
    ['network', 'NetworkConfiguration'],
  ]) {
    it(`matches the ${kind} poll`, async () => {
      const { run, phone } = listening('4.0');
      await run('type 55#');
      assert.equal(layoutOf(phone.pollResult(kind)), layoutOf(readFieldText('polls', `ucs4-${name}.xml`)));
    });
  }
});
