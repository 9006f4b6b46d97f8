import assert from 'node:assert/strict';
import { curl, openSocket, rawExchange } from '../fixtures';
import { useFleet } from './fleet';

const nextArrival = (listener) => new Promise((resolve) => listener.onArrival(resolve));
const head = (length) => `POST / HTTP/1.1\r\nContent-Length: ${length}\r\n\r\n`;

describe('the report listener', () => {
  const fleet = useFleet();

  it('binds to loopback, or to the one address that it is given', async function () {
    assert.match((await fleet.listener()).url, /^http:\/\/127\.0\.0\.1:/);
    // macOS has no other loopback address.
    if (process.platform === 'darwin') this.skip();
    const listener = await fleet.listener({ address: '127.0.0.2' });
    const { url } = await fleet.phone({ reportTo: listener.url });
    assert.match(listener.url, /^http:\/\/127\.0\.0\.2:/);
    assert.equal((await fleet.client(url).poll('call', { listener })).via, 'post');
  });

  it('refuses a busy port, and what is no address', async () => {
    const port = Number(new URL((await fleet.listener()).url).port);
    await assert.rejects(fleet.listener({ port }), { name: 'InputError', message: /already in use/ });
    await assert.rejects(fleet.listener({ address: 'localhost' }), /one IP address/);
  });

  it('outlives oversized, dropped and slow requests', async () => {
    const listener = await fleet.listener({ requestTimeoutMs: 1000 });
    const big = nextArrival(listener);
    await rawExchange(listener.url, head(2 ** 20 + 1));
    assert.match((await big).message, /over 1 MB/);
    for (const leave of ['end', 'write']) {
      const cut = nextArrival(listener);
      (await openSocket(listener.url)).resume()[leave](`${head(100)}<`);
      assert.match((await cut).message, /before all of its body/);
    }
    const event = nextArrival(listener);
    await curl('-d', '<OnHookEvent/>', listener.url);
    assert.equal((await event).report.name, 'OnHookEvent');
  });
});
