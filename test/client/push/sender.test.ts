import assert from 'node:assert/strict';
import { Logins } from '../../../client/directory/logins';
import { pushOf } from '../../../client/push/drafts';
import { History, HISTORY_LENGTH } from '../../../client/push/history';
import { PushSender } from '../../../client/push/sender';
import { Connections } from '../../../client/remote/connections';
import { Timeline } from '../../../client/timeline/timeline';
import { systemClock as clock } from '../../../network/clock';
import { HttpTransport } from '../../../network/transport';
import { TIMELINE_LENGTH } from '../../../webview/console/messages';
import { Fleet } from '../../support/fleet';
import { until } from '../../support/until';
import { fakeMemory, fakeSecrets, knownPhone } from '../fakes';

const draft = { kind: 'data', priority: 'critical', text: 'Hello' };

function setUp(members, passwords, simulatorOf = () => undefined) {
  const timeline = new Timeline(clock);
  const history = new History(fakeMemory());
  const logins = new Logins(
    fakeSecrets(),
    async () => passwords[0] && { user: 'Push', password: passwords.shift() },
  );
  const parts = { transport: new HttpTransport(), clock, logins, timeline, simulatorOf };
  const sender = new PushSender(new Connections(parts), history, clock, async () => undefined);
  const phones = members.map(({ address }) => knownPhone(address));
  const send = () =>
    sender.send({ recipients: { id: 'g', name: 'All', phones }, pushFor: () => pushOf(draft) }, draft);
  const states = () => sender.state.rows.map(({ state }) => state);
  return { sender, phones, send, states, history, timeline };
}

describe('the sender of pushes', () => {
  const fleet = new Fleet();
  afterEach(() => fleet.close());

  it('asks again for a refused password, and retries only the failed phones', async () => {
    const live = await fleet.live();
    const { sender, phones, send, states, history, timeline } = setUp(
      [live, await fleet.dead()],
      ['mistyped', 'Push'],
    );
    await send();
    assert.deepEqual(states(), ['failed', 'failed']);
    await sender.retry(phones, { insist: false });
    await sender.retry(phones, { insist: false });
    assert.deepEqual(states(), ['delivered', 'failed']);
    assert.equal(live.pushes.length, 1);
    assert.equal(history.rows[0].status.message, 'Delivered to 1 of 2 phones.');
    assert.doesNotMatch(
      JSON.stringify([timeline.after(0), history.rows, sender.state]),
      /mistyped|response=/,
    );
  });

  it('gives one row to a push and its digest challenge, and keeps both beside the result', async () => {
    const { sender, send, timeline } = setUp([await fleet.live()], ['Push']);
    await send();
    const [entry, ...others] = timeline.after(0);
    assert.deepEqual([others, entry.replaces, entry.failed], [[], 1, false]);
    for (const text of [entry.raw, sender.state.rows[0].transcript])
      assert.match(text, /Status 401[^]*Digest \(hidden\)[^]*Hello[^]*Status 200/);
  });

  it('does not call a push delivered that a simulated phone has queued, dropped or failed to draw', async () => {
    const { address, phone } = await fleet.live();
    const { sender } = setUp([], [], () => ({ phone, login: () => ({ user: 'Push', password: 'Push' }) }));
    const recipients = { id: 's', name: 'S', phones: [knownPhone(address, { origin: 'simulated' })] };
    const outcomeOf = async (change) => {
      const { state, message } = await sender.send({
        recipients,
        pushFor: () => pushOf({ ...draft, ...change }),
      });
      return `${state}, ${sender.state.rows[0].state}: ${message}`;
    };
    assert.match(await outcomeOf({ kind: 'url', text: '/a' }), /^warning, not shown: Accepted, but.*Dropped/);
    assert.match(await outcomeOf({ text: 'R&D' }), /^warning, not shown: .*XML Error/);
    assert.match(await outcomeOf({}), /^good, delivered: Delivered/);
    phone.actAsFarEnd('ring');
    assert.match(await outcomeOf({ priority: 'normal' }), /^warning, not shown: .*Queued/);
  });

  it('runs one push at a time, and can cancel it', async () => {
    const { sender, send, states } = setUp([await fleet.hanging(), await fleet.live()], ['Push']);
    const sending = send();
    await until(() => assert.deepEqual(states(), ['waiting', 'delivered']));
    await assert.rejects(send(), /still under way/);
    sender.cancel();
    await sending;
    assert.deepEqual([states(), sender.state.running], [['cancelled', 'delivered'], false]);
  });

  it('sends and records nothing when no password is given', async () => {
    const { send, history, timeline } = setUp([await fleet.live()], []);
    assert.deepEqual([await send(), history.rows, timeline.after(0)], [undefined, [], []]);
  });

  it('keeps the history and the timeline bounded', async () => {
    const { history, timeline } = setUp([], []);
    const status = { state: 'good', message: '' };
    for (let time = 0; time <= HISTORY_LENGTH; time++)
      await history.add({ time, to: '', recipients: '', draft, status });
    assert.deepEqual([history.rows.length, history.rows[0].time], [HISTORY_LENGTH, HISTORY_LENGTH]);
    for (let n = 0; n <= TIMELINE_LENGTH; n++)
      timeline.add({ kind: 'note', phone: '', summary: '', raw: 'x'.repeat(20_000) });
    const entries = timeline.after(0);
    assert.deepEqual([entries.length, entries[0].id], [TIMELINE_LENGTH, 2]);
    assert.ok(entries[0].raw.length < 10_000);
  });
});
