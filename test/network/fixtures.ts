import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { Settings, simulatorValues } from '../../core/config/settings';
import { resolveTarget } from '../../core/facts/target';
import { listen as listenOnLoopback } from '../../network/listener';
import { startPhoneServer } from '../../network/phone-server';

/** Starts servers on loopback, and closes them after each test of the suite that calls it. */
export function useServers() {
  const open = [];
  afterEach(() => Promise.all(open.splice(0).map((server) => server.close())));

  const listen = async (server) => {
    const listener = await listenOnLoopback(server);
    open.push(listener);
    return { ...listener, server, host: new URL(listener.url).host };
  };

  /** The web server of a phone that only records what it is given. */
  const phone = async ({
    model = '650',
    firmware,
    values = {},
    outcome = () => 'shown',
    ...options
  } = {}) => {
    const target = resolveTarget(model, firmware);
    const settings = new Settings(
      target.firmware,
      new Map([...simulatorValues(target.firmware), ...Object.entries(values)]),
    );
    const pushes = [];
    const logs = [];
    const receivePush = (push) => {
      pushes.push(push);
      return outcome();
    };
    const server = await startPhoneServer(
      { target, settings, receivePush, answerPoll: () => undefined, log: (line) => logs.push(line) },
      options,
    );
    open.push(server);
    return { ...server, pushes, logs };
  };

  /** Records each request, then lets `respond` answer it. */
  const http = async (respond) => {
    const requests = [];
    const server = createServer(async (request, response) => {
      const { url, headers, rawHeaders } = request;
      requests.push({ url, headers, rawHeaders, body: String(await buffer(request)) });
      respond(response, requests.at(-1), requests.length);
    });
    return { ...(await listen(server)), requests };
  };

  const closedPort = async () => {
    const { url, close } = await listen(createServer());
    await close();
    return url;
  };

  return { listen, phone, http, closedPort };
}

export async function openSocket(url) {
  const { hostname, port } = new URL(url);
  const socket = connect(Number(port), hostname);
  await once(socket, 'connect');
  return socket;
}

/** Sends the bytes, closes its own side, and gives all that came back. */
export async function rawExchange(url, bytes) {
  return String(await buffer((await openSocket(url)).end(bytes)));
}

export async function curl(...args) {
  const { stdout } = await promisify(execFile)('curl', [
    '-q',
    '-sS',
    '--noproxy',
    '*',
    '--max-time',
    '20',
    ...args,
  ]);
  return stdout;
}

export function selfSigned() {
  const folder = mkdtempSync(path.join(tmpdir(), 'microbrowser-tls-'));
  try {
    const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', `${request} -keyout key -out cert`.split(' '), { cwd: folder, stdio: 'pipe' });
    return Object.fromEntries(
      ['key', 'cert'].map((name) => [name, readFileSync(path.join(folder, name), 'utf8')]),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
