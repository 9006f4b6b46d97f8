import assert from 'node:assert/strict';
import { FIRMWARE_IDS } from '../../../core/facts/firmware';
import { MODELS } from '../../../core/facts/models';
import { parseStep } from '../../../core/scenario/steps/step';
import { CALL_STATES } from '../../../core/protocol/reports/status';
import { fittingLabel } from '../../../core/screen/telephone/key-labels';
import { wavFile } from '../media/audio/wav-file';
import { bench, SITE } from './bench';

const link = (href) => ({ '/': `<a href="${href}">Go</a>` });
const CONFERENCE = [
  'ring 1',
  'answer',
  'softkey Conference',
  'type 2#',
  'remote answer',
  'softkey Conference',
];
const WAYS = {
  Dialtone: ['press Line1'],
  Setup: ['network stall', 'type 2#'],
  RingBack: ['network stall', 'type 2#', 'network proceed'],
  Offering: ['ring 1'],
  Connected: [...CONFERENCE, 'remote hangup'],
  CallConference: [...CONFERENCE, 'remote hold', 'remote resume'],
  CallHold: ['ring 1', 'answer', 'softkey Hold'],
  CallConfHold: [...CONFERENCE, 'softkey Hold'],
  CallHeld: ['ring 1', 'answer', 'remote hold', 'softkey Hold', 'softkey Resume'],
  CallConfHeld: [...CONFERENCE, 'remote hold'],
  CallRemoteActive: ['remote use line 2'],
};

describe('calls', () => {
  for (const state of CALL_STATES) {
    it(`reaches ${state} on every firmware`, async () => {
      for (const firmware of FIRMWARE_IDS) {
        const { run, phone } = bench({}, { firmware });
        await run(...WAYS[state], `expect call ${state}`);
        assert.equal(phone.telephone.calls.all[0].state, state);
      }
    });
  }

  it('says why a step cannot be done', async () => {
    const { run } = bench();
    await assert.rejects(run('remote hold'), /no connected call/);
    await assert.rejects(run('ring line 7 1'), /no such line/);
    await assert.rejects(run('expect call Connected'), /the calls are: none/);
    await assert.rejects(run('type 12#', 'expect dialled 1'), /the last was to 12/);
    assert.throws(() => parseStep('expect call Conected'), /Did you mean/);
  });

  it('lets a call wait on a line in use, without the ringer', async () => {
    const { run, phone } = bench();
    await run('ring line 2 1');
    assert.equal(phone.indicators().ringing, true);
    await run('press Headset', 'ring line 2 2');
    const { ringing, headset, lines } = phone.indicators();
    assert.deepEqual([ringing, headset, lines[1].lamp], [false, true, 'blinking']);
    await run(
      'press Line2',
      'expect call CallHold',
      'softkey End Call',
      'softkey Resume',
      'expect call Connected',
    );
  });

  it('keeps the browser while another phone uses a line', async () => {
    const { run, phone } = bench(link('x'));
    await run('open /', 'remote use line 1', 'expect view browser');
    assert.deepEqual(phone.indicators().lines[0], { label: '4100', lamp: 'on', colour: 'red' });
    assert.deepEqual(
      phone.farEndActions().map(({ id }) => id),
      ['ring', 'use-line', 'free-line', 'stall'],
    );
    await run('remote free line', 'expect call none');
  });

  it('transfers only the call that was held for it', async () => {
    const { run, log } = bench();
    await run('ring 1', 'answer', 'ring 2', 'answer', 'softkey Transfer', 'type 3#', 'press Transfer');
    assert.match(log(), /Transferred 2 to 3/);
    await run('expect call CallHold');
  });

  it('forwards one call, or all', async () => {
    const { run, log } = bench();
    await run('ring 1', 'softkey Forward', 'type 42', 'softkey Forward', 'expect view idle');
    await run('softkey Forward', 'type 43', 'softkey Enable', 'ring 2', 'expect call none');
    assert.match(log(), /from 1 to 42[^]*from 2 to 43/);
    await run('softkey Forward', 'softkey Disable', 'ring 3', 'expect call Offering');
  });

  it('sends the extension and the later tones on time, until the call ends', async () => {
    const { run, log } = bench(link('Tel:5;ext=12;postd=3p4,,5'), { firmware: '4.0' });
    const tones = () => log().match(/(?<=Sent the tones )\d+/g);
    await run('open /', 'follow Go', 'wait 5');
    assert.equal(tones(), null);
    await run('answer', 'wait 2.9');
    assert.deepEqual(tones(), ['12', '3']);
    await run('wait 0.1', 'hangup', 'wait 9');
    assert.deepEqual(tones(), ['12', '3', '4']);
  });

  it('takes its lines from the registrations', () => {
    const set = { 'reg.1.address': 'sip:201@pbx.test', 'reg.2.address': '202', 'reg.2.label': 'Sales' };
    const { lines } = bench({}, { set }).phone.indicators();
    assert.deepEqual(
      lines.map(({ label }) => label),
      ['201', 'Sales'],
    );
  });
});

describe('the screens of the phone itself', () => {
  it('opens a menu for each feature key, and returns to the page', async () => {
    const titles = {
      Messages: 'Messages',
      Directories: 'Directories',
      Setup: 'Settings',
      Status: 'Status',
      CallList: 'Call Lists',
    };
    for (const [key, title] of Object.entries(titles)) {
      const { run } = bench(link(`Key:${key}`), { firmware: '4.0' });
      assert.equal((await run('open /', 'follow Go')).lines[0].replace(/ \d.*/, ''), title);
      await run('softkey Exit', 'expect focus Go');
    }
  });

  it('reaches the applications and a missed call from the menu', async () => {
    const { run } = bench(link('x'), { model: '330', set: { 'mb.main.home': SITE } });
    await run('press Menu', 'softkey Select', 'expect focus Go', 'ring 77 Ada', 'remote hangup');
    await run('press Menu', 'follow Directories', 'follow Call Lists', 'follow Missed', 'follow Ada');
    await run('expect dialled 77', 'expect view call', 'expect softkeys End Call');
  });

  it('shows the volume for a moment', async () => {
    const { run, phone } = bench();
    const before = phone.frame();
    await run('press VolUp');
    assert.notDeepEqual(phone.frame(), before);
    await run('wait 2');
    assert.deepEqual(phone.frame(), before);
  });

  it('shows a status bar while loading, if configured', () => {
    const [without, withBar] = ['0', '1'].map((value) => {
      const { phone } = bench(link('x'), { set: { 'mb.main.statusbar': value } });
      phone.open(SITE);
      return phone.frame();
    });
    assert.notDeepEqual(withBar, without);
  });

  it('shortens only the labels that do not fit', () => {
    const on = (id) =>
      fittingLabel(
        'Forward',
        MODELS.find((model) => model.id === id),
      );
    assert.deepEqual([on('330'), on('650')], ['Fwd', 'Forward']);
  });
});

describe('sounds', () => {
  it('plays a file from under the server root, and alerts for a push', async () => {
    const routes = { ...link('Play:/gong.wav'), '/tones/gong.wav': { body: wavFile([255, 255]) } };
    const set = { 'apps.push.serverRootURL': `${SITE}/tones/`, 'apps.push.alertSound': '1' };
    const { run, phone } = bench(routes, { firmware: '4.0', set });
    const lengths = [];
    phone.onSound(({ samples }) => lengths.push(samples.length));
    await run('open /', 'follow Go');
    phone.receivePush({ kind: 'data', priority: 'normal', content: '<p>Hi</p>' });
    assert.deepEqual(lengths, [2, 2400]);
  });
});

describe('reboot', () => {
  it('forgets cookies, history, calls and queued pushes, and loads the idle page again', async () => {
    const routes = { '/': { headers: { 'Set-Cookie': 'a=1' }, body: '<html>Hi</html>' }, '/idle': 'Idle' };
    const { run, phone, paths, lastHeader } = bench(routes, {
      set: { 'mb.idleDisplay.home': `${SITE}/idle` },
    });
    const states = [];
    phone.onCall(({ after }) => states.push(after?.state));
    await run('open /', 'ring 1');
    assert.equal(phone.receivePush({ kind: 'data', priority: 'normal', content: '<p>Late</p>' }), 'queued');
    await run('reboot', 'expect text Idle', 'ring 2', 'hangup', 'expect view idle');
    await run('open /', 'softkey Back', 'expect view idle');
    assert.deepEqual(paths(), ['/idle', '/', '/idle', '/']);
    assert.equal(lastHeader('cookie'), undefined);
    assert.deepEqual(states, ['Offering', undefined, 'Offering', undefined]);
  });

  it('keeps an idle page that the host chose, until that is undone', async () => {
    const { run, phone } = bench({ '/': 'Home', '/own': 'Own' }, { set: { 'mb.idleDisplay.home': SITE } });
    phone.openIdle(`${SITE}/own`);
    await run('reboot', 'expect text Own');
    phone.restoreIdle();
    await run('expect text Home');
  });

  it('follows Action:UpdateConfig when the configuration has changed and no call is up', async () => {
    const readConfiguration = async () => new Map([['reg.1.label', 'Desk']]);
    const { run, phone, log } = bench(link('Action:UpdateConfig'), { firmware: '4.0', readConfiguration });
    await run('ring 1', 'answer', 'open /', 'follow Go', 'expect call Connected', 'hangup');
    assert.equal(phone.indicators().lines[0].label, 'Desk');
    await run('open /', 'follow Go', 'expect view browser');
    assert.match(log(), /has not changed/);
  });
});
