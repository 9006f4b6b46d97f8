import assert from 'node:assert/strict';
import { AppServer } from '../../network/app-server';
import { whyForeign } from '../../network/foreign-request';
import { rawExchange } from './fixtures';
import { useFleet } from './remote/fleet';

describe('a listener', () => {
  const fleet = useFleet();
  const BODY = '<OnHookEvent/>';
  async function statuses({ url }) {
    const found = [];
    for (const headers of [
      'Host: localhost:1\r\nOrigin: http://127.0.0.1:2',
      'Host: site.test',
      'Host: localhost\r\nOrigin: http://localhost.site.test',
      'Host: localhost\r\nOrigin: null',
    ]) {
      const head = `POST /push HTTP/1.1\r\n${headers}\r\nConnection: close\r\nContent-Length: ${BODY.length}`;
      found.push(Number((await rawExchange(url, `${head}\r\n\r\n${BODY}`)).split(' ')[1]));
    }
    return found;
  }

  it('on loopback refuses a foreign Host or Origin', async () => {
    assert.deepEqual(await statuses(await fleet.listener()), [200, 403, 403, 403]);
    assert.deepEqual(await statuses(await fleet.phone()), [401, 403, 403, 403]);
    const app = await new AppServer().listen({ port: 0 });
    assert.deepEqual(await statuses(app).finally(app.close), [404, 403, 403, 403]);
  });

  it('takes any name on the LAN, but not on loopback by IPv6', () => {
    const reasonAt = (localAddress) => whyForeign({ socket: { localAddress }, headers: { host: 'pc.test' } });
    assert.equal(reasonAt('192.0.2.10'), undefined);
    assert.match(reasonAt('::1'), /another host/);
  });
});
