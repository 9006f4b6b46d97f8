import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { listen, poll, startPhone } from '../../api/library';
import { startReportListener } from '../../network/remote/report-listener';
import { reportingValues } from '../support/reporting';
import { until } from '../support/until';
import { rawExchange, useServers } from './fixtures';

const LOGIN = { user: 'Push', password: 'Push' };

describe('simulated phones on the wire', () => {
  const servers = useServers();
  const open = [];
  const closing = async (starting) => (open.push(await starting), open.at(-1));
  afterEach(() => Promise.all(open.splice(0).map((one) => one.close())));
  const reportingTo = (url) => Object.fromEntries(reportingValues(url));

  it('call each other, and each posts from its own address', async function () {
    // macOS has only 127.0.0.1, unless the user adds more.
    if (process.platform === 'darwin') this.skip();
    const listener = await closing(listen());
    const set = reportingTo(listener.url.replace('127.0.0.1', 'localhost'));
    const ada = await closing(startPhone({ extension: 201, host: '127.0.0.11', set }));
    const port = Number(new URL(ada.url).port);
    const ben = await closing(startPhone({ extension: 202, host: '127.0.0.12', port, set }));
    await ada.step('type 202#');
    const events = [await listener.next(), await listener.next(), await listener.next()];
    assert.deepEqual(events.map(({ name, from, fields }) => [name, from, fields.PhoneIP]).sort(), [
      ['IncomingCallEvent', '127.0.0.12', '127.0.0.12'],
      ['OffHookEvent', '127.0.0.11', '127.0.0.11'],
      ['OutgoingCallEvent', '127.0.0.11', '127.0.0.11'],
    ]);
    const { lines } = await poll(ben.url, 'call', { ...LOGIN, listener });
    assert.deepEqual(
      lines.map(({ fields, calls }) => [fields.LineDirNum, calls[0].CallState]),
      [['202', 'Offering']],
    );
    await ben.close();
    await ada.step('expect call none');
  });

  it('refuse an address that is not loopback', async () => {
    await assert.rejects(startPhone({ host: '192.0.2.1' }), /lives on a loopback address/);
  });

  it('post every event, in order, to a listener that reads and never answers', async () => {
    const names = [];
    const sockets = [];
    const server = createServer((socket) => {
      sockets.push(socket.on('error', () => undefined));
      socket.on('data', (bytes) => names.push(...(/(?<=<)\w+Event/.exec(bytes) ?? [])));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    open.push({ close: () => (sockets.forEach((socket) => socket.destroy()), server.close()) });
    const phone = await closing(
      startPhone({ set: reportingTo(`http://127.0.0.1:${server.address().port}`) }),
    );
    for (const step of ['ring 7', 'answer', 'hangup', 'ring 8']) await phone.step(step);
    await until(() =>
      assert.deepEqual(names, ['IncomingCallEvent', 'OffHookEvent', 'OnHookEvent', 'IncomingCallEvent']),
    );
  });

  const EVENT = '<PolycomIPPhone><OnHookEvent/></PolycomIPPhone>';
  const post = (path, end, body) =>
    ['POST ' + path + ' HTTP/1.1', `Content-Length: ${body.length}`, '', body].join(end);

  for (const [what, bytesFor, isTaken, message] of [
    ['bare line feeds', (path) => post(path, '\n', EVENT), true, undefined],
    ['a stray byte after the body', (path) => `${post(path, '\r\n', EVENT)}\0`, true, /stray bytes/],
    ['what is not HTTP', () => '<PolycomIPPhone>\r\n\r\n', false, /not HTTP/],
  ]) {
    it(`${isTaken ? 'take' : 'refuse, and log,'} ${what}, as the listener does`, async () => {
      const phone = await servers.phone();
      const listener = await closing(startReportListener());
      const problems = [];
      listener.onArrival((arrival) => arrival.message && problems.push(arrival.message));
      const statuses = async (url) =>
        (await rawExchange(url, bytesFor('/push'))).match(/(?<=^HTTP\/1.1 )\d+/gm);
      assert.deepEqual(
        [await statuses(phone.url), await statuses(listener.url)],
        isTaken ? [['401'], ['200']] : [['400'], ['400']],
      );
      if (message) for (const log of [phone.logs, problems]) assert.match(log.join(), message);
      else assert.deepEqual(problems, []);
    });
  }
});
