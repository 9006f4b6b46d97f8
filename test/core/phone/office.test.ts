import assert from 'node:assert/strict';
import fc from 'fast-check';
import { CallExchange } from '../../../core/phone/call-exchange';
import { VirtualClock } from '../../../core/phone/virtual-clock';
import { readReport } from '../../../core/remote/report';
import { splitPhoneNumber } from '../../../core/scenario/steps/step';
import { fuzzParameters } from '../../support/fuzz';
import { bench } from './bench';

const NAMES = ['Ada', 'Ben', 'Cy'];

/** The phones 201, 202 and 203. */
function office({ set, ...options } = {}) {
  const shared = { firmware: '4.0', exchange: new CallExchange(), clock: new VirtualClock(), ...options };
  const desks = NAMES.map((name, index) => {
    const line = { 'reg.1.address': `20${index + 1}`, 'reg.1.displayName': name };
    return bench({}, { ...shared, serial: index + 1, set: { ...line, ...set } });
  });
  const events = desks.map(({ phone }) => {
    const seen = [];
    phone.onEvent((xml) => seen.push(readReport(xml)));
    return seen;
  });
  return {
    desks,
    events,
    /** Runs steps, and gives each phone's calls. */
    async run(...lines) {
      for (const [number = 1, step] of lines.map(splitPhoneNumber)) await desks[number - 1].run(step);
      return desks.map(({ phone }) =>
        phone.telephone.calls.all.map(({ state, remote }) => `${state} ${remote.number}`.trim()).join(', '),
      );
    },
  };
}

const TALKING = ['type 202#', '2: answer'];

describe('an office', () => {
  for (const [what, steps, calls, set] of [
    ['rings', ['type 202#'], ['RingBack 202', 'Offering 201', '']],
    ['answers', TALKING, ['Connected 202', 'Connected 201', '']],
    ['gives up', ['type 202#', 'hangup'], ['', '', '']],
    ['rejects', ['type 202#', '2: softkey Reject'], ['', '', '']],
    ['is not disturbed', ['2: press DoNotDisturb', 'type 202#'], ['', '', '']],
    ['holds', [...TALKING, 'press Hold'], ['CallHold 202', 'CallHeld 201', '']],
    [
      'holds at both ends',
      [...TALKING, 'press Hold', '2: press Hold', 'press Hold'],
      ['CallHeld 202', 'CallHold 201', ''],
    ],
    [
      'lets a call wait',
      [...TALKING, '3: type 202#', '2: answer'],
      ['CallHeld 202', 'CallHold 201, Connected 203', 'Connected 202'],
    ],
    [
      'is busy',
      [...TALKING, '3: type 202#'],
      ['Connected 202', 'Connected 201', ''],
      { 'call.callsPerLineKey': '1' },
    ],
    [
      'forwards all calls',
      ['2: softkey Forward', '2: type 203', '2: softkey Enable', 'type 202#'],
      ['RingBack 203', '', 'Offering 201'],
    ],
    [
      'forwards one call',
      ['type 202#', '2: softkey Forward', '2: type 203', '2: softkey Forward'],
      ['RingBack 203', '', 'Offering 201'],
    ],
    [
      'transfers after asking',
      [...TALKING, 'press Transfer', 'type 203#', '3: answer', 'press Transfer'],
      ['', 'Connected 203', 'Connected 202'],
    ],
    [
      'transfers while it rings',
      [...TALKING, 'press Transfer', 'type 203#', 'press Transfer'],
      ['', 'RingBack 203', 'Offering 202'],
    ],
    [
      'transfers blindly',
      [...TALKING, 'press Transfer', 'press SoftKey4', 'type 203', 'softkey Send', '3: answer'],
      ['', 'Connected 203', 'Connected 202'],
    ],
    [
      'transfers an outside caller',
      ['ring 555', 'answer', 'press Transfer', 'type 203#', '3: answer', 'press Transfer'],
      ['', '', 'Connected 555'],
    ],
    [
      'transfers to an outside number',
      [...TALKING, 'press Transfer', 'softkey Blind', 'type 555#', '2: remote answer'],
      ['', 'Connected 555', ''],
    ],
    [
      'sets up a conference',
      [...TALKING, 'press Conference', 'type 203#'],
      ['CallConfHold 202, RingBack 203', 'CallHeld 201', 'Offering 201'],
    ],
    [
      'gives up a conference',
      [...TALKING, 'press Conference', 'softkey End Call'],
      ['CallHold 202', 'CallHeld 201', ''],
    ],
    [
      'confers',
      [...TALKING, 'press Conference', 'type 203#', '3: answer', 'press Conference'],
      ['CallConference 202, CallConference 203', 'Connected 201', 'Connected 201'],
    ],
    [
      'goes on when one leaves',
      [...TALKING, 'press Conference', 'type 203#', '3: answer', 'press Conference', '2: hangup'],
      ['Connected 203', '', 'Connected 201'],
    ],
    [
      'ends the calls of a phone that reboots',
      [...TALKING, '2: reboot', '3: type 202#'],
      ['', 'Offering 203', 'RingBack 202'],
    ],
    [
      'lets the other phone do a remote step',
      ['type 202#', 'remote answer', 'remote hold'],
      ['CallHeld 202', 'CallHold 201', ''],
    ],
    [
      'hangs up the line that is named',
      ['ring line 1 7', 'ring line 2 8', 'remote hangup line 2'],
      ['Offering 7', '', ''],
      { 'reg.1.lineKeys': '2' },
    ],
    ['hangs up the party that is named', ['ring 7', 'ring 8', 'remote hangup 8'], ['Offering 7', '', '']],
  ]) {
    it(what, async () => {
      assert.deepEqual(await office({ set }).run(...steps), calls);
    });
  }

  it('reports a call at both ends, in order and with both names', async () => {
    const { run, events, desks } = office({ firmware: '3.1' });
    await run(...TALKING, 'poll call', 'expect poll CalledPartyName Ben', '2: hangup');
    assert.deepEqual(
      events.map((seen) => seen.map(({ name }) => name.replace('Event', '')).join()),
      ['OffHook,OutgoingCall,OnHook', 'IncomingCall,OffHook,OnHook', ''],
    );
    assert.equal(events[0][1].fields.CalledPartyName, '202');
    const { CallingPartyName, CallingPartyNumber } = events[1][0].fields;
    assert.deepEqual([CallingPartyName, CallingPartyNumber], ['Ada', 'sip:201@pbx.example.com']);
    assert.deepEqual(desks[1].phone.telephone.lists.entries.Received, [{ number: '201', name: 'Ada' }]);
  });

  /** What the other end of a call in this state can be in. A transferred party may hold a call that still rings. */
  const HOLDING = ['CallHold', 'CallConfHold'];
  const HELD = ['CallHeld', 'CallConfHeld'];
  const TALKS = ['Connected', 'CallConference'];
  const PARTNERS = [
    [['RingBack'], ['Offering']],
    [['Offering'], ['RingBack', ...HOLDING, ...HELD]],
    [TALKS, TALKS],
    [HELD, [...HOLDING, 'Offering']],
    [HOLDING, [...HOLDING, ...HELD, 'Offering']],
  ];
  const KEYS = ['Transfer', 'Conference', 'Hold', 'Handsfree', 'Headset', 'Line1', 'Line2', 'Redial'];
  const action = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom('type 201#', 'type 202#', 'type 203#') },
    { weight: 5, arbitrary: fc.constant('press SoftKey1') },
    { weight: 4, arbitrary: fc.constantFrom('press Transfer', 'press Conference', 'press SoftKey4') },
    {
      weight: 4,
      arbitrary: fc.constantFrom(...[...KEYS, 'SoftKey2', 'SoftKey3'].map((key) => `press ${key}`)),
    },
    { weight: 1, arbitrary: fc.constantFrom('press DoNotDisturb', 'reboot', 'wait 4', 'type 2') },
  );

  it('keeps both ends of every call in agreement, after any keys on three phones', async () => {
    const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 3 }), action), { maxLength: 80, size: 'max' });
    const property = fc.asyncProperty(steps, async (sequence) => {
      const { run, desks } = office({ firmware: '3.1', set: { 'reg.1.lineKeys': '2' } });
      for (const [number, step] of sequence) {
        const shown = String(await run(`${number}: ${step}`));
        desks.forEach(({ phone: { telephone } }, index) => {
          const own = `20${index + 1}`;
          const active = telephone.calls.all.filter(({ state }) => !['Offering', ...HOLDING].includes(state));
          assert.ok(active.length < 2 || active.every(({ state }) => state.startsWith('CallConf')), shown);
          for (const call of telephone.calls.all) {
            const { state, remote } = call;
            // A phone's own number is an outside one, so such a call has no other end to begin with.
            if (state === 'Dialtone' || !/^20[123]$/.test(remote.number) || remote.name === '') continue;
            const other = telephone.otherEndOf(call);
            assert.ok(other, `A call has one end: ${shown}`);
            assert.deepEqual(
              [other.subscriber.lines[0].extension, other.call.remote.number],
              [remote.number, own],
            );
            const [, partners] = PARTNERS.find(([states]) => states.includes(state));
            assert.ok(partners.includes(other.call.state), shown);
          }
        });
      }
    });
    await fc.assert(property, fuzzParameters());
  });
});
