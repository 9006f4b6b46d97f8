/**
 * A process of phones that do next to nothing, so that a benchmark measures the sender. It takes their number and the
 * milliseconds that each answer takes, prints their ports, and then prints the text of a push once all have
 * answered it.
 */
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';

const [count = 0, delayMs = 0] = process.argv.slice(2).map(Number);
const CHALLENGE =
  'WWW-Authenticate: Digest realm="PUSH Authentication", nonce="123456789", algorithm=MD5\r\n';
const phonesByText = new Map<string, Set<number>>();

function noteAnswer(phone: number, text: string): void {
  const reached = (phonesByText.get(text) ?? new Set()).add(phone);
  phonesByText.set(text, reached);
  if (reached.size === count) console.log(text);
}

function serve(phone: number, socket: Socket): void {
  let received = '';
  socket.on('error', () => undefined);
  socket.on('data', (chunk) => {
    received += chunk.toString('latin1');
    const bodyStart = received.indexOf('\r\n\r\n') + 4;
    const length = Number(/^content-length: *(\d+)/im.exec(received)?.[1] ?? 0);
    if (bodyStart < 4 || received.length < bodyStart + length) return;
    const text = /^authorization: Digest[^]*>([^<>]+)<\/Data>/im.exec(received)?.[1];
    const head = text === undefined ? `401 Unauthorized\r\n${CHALLENGE}` : '200 OK\r\n';
    const answer = (): void => {
      socket.write(`HTTP/1.1 ${head}Content-Length: 0\r\n\r\n`);
      if (text !== undefined) noteAnswer(phone, text);
    };
    received = '';
    if (delayMs > 0) setTimeout(answer, delayMs);
    else answer();
  });
}

void Promise.all(
  Array.from({ length: count }, async (_, phone) => {
    const server = createServer({ noDelay: true }, serve.bind(null, phone)).listen(0, '127.0.0.1');
    await once(server, 'listening');
    return (server.address() as AddressInfo).port;
  }),
).then((ports) => {
  console.log(ports.join());
});
