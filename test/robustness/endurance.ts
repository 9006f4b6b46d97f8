// Runs in a process of its own, whose memory no other test disturbs. Each argument is a number of rounds, after
// which the memory is measured. A round is a push that makes the phone load a new page.
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { SIMULATOR_LOGIN, simulatorValues } from '../../core/config/settings';
import { resolveTarget } from '../../core/facts/target';
import { Phone } from '../../core/phone/phone';
import { systemClock } from '../../network/clock';
import { listen } from '../../network/listener';
import { PhoneClient } from '../../network/phone-client';
import { startPhoneServer } from '../../network/phone-server';
import { HttpTransport } from '../../network/transport';
import { isLongRun } from '../support/fuzz';

/**
 * Connections are slow, and one that is never let go of takes enough memory to show among few. So only the long
 * run of `npm run fuzz` uses them in every round.
 */
const ROUNDS_PER_SOCKET = isLongRun() ? 1 : 20;

async function usedBytes() {
  for (let pass = 0; pass < 3; pass++) {
    await new Promise(setImmediate);
    globalThis.gc();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function main() {
  let loads = 0;
  let served = 0;
  const isOverHttp = () => loads % ROUNDS_PER_SOCKET === 0;
  const nextPage = () => ({
    headers: [['Set-Cookie', `visit=${++loads}`]],
    body: Buffer.from(`<html><a href="next${loads}">Page ${loads}</a></html>`),
  });
  const site = await listen(
    createServer((_, response) => {
      served++;
      const { headers, body } = nextPage();
      response.writeHead(200, headers).end(body);
    }),
    0,
  );
  const http = new HttpTransport();
  const transport = {
    send: async (...request) =>
      isOverHttp() ? http.send(...request) : { status: 200, statusText: 'OK', ...nextPage() },
  };
  const target = resolveTarget('650', '4.0');
  const parameters = new Map([...simulatorValues(target.firmware), ['apps.push.serverRootURL', site.url]]);
  const phone = new Phone({ target, parameters, transport, clock: systemClock });
  const server = await startPhoneServer(phone);
  const client = new PhoneClient(http, { address: server.url, ...SIMULATOR_LOGIN });

  const bytes = [];
  for (const rounds of process.argv.slice(2).map(Number)) {
    for (let round = 0; round < rounds; round++) {
      const push = { kind: 'url', priority: 'critical', content: `/page${loads}` };
      assert.ok(isOverHttp() ? (await client.push(push)).delivered : phone.receivePush(push) === 'shown');
      await phone.settled();
      assert.equal(phone.screen().lines.at(-1), `Page ${loads}`);
    }
    bytes.push(await usedBytes());
  }
  console.log(JSON.stringify({ loads, served, bytes }));
  phone.dispose();
  await Promise.all([server.close(), site.close(), http.close()]);
}

void main();
