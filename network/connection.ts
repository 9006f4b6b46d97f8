import { connect, Socket } from 'node:net';
import { rootCertificates } from 'node:tls';
import buildConnector from 'undici/lib/core/connect';
import Client from 'undici/lib/dispatcher/client';
import { isLoopback, TransportError, type HttpRequest } from '../core/base';
import { pinnedConnector } from './remote/pinning';
import { bareHost } from './remote/sources';
import { connectError } from './transport-errors';

type Connector = buildConnector.connector;

interface Route extends Pick<HttpRequest, 'proxy' | 'fingerprint' | 'from'> {
  readonly certificates: readonly string[] | undefined;
}

/** Nobody sees it. Without one, undici would make a new error, with a stack trace, to close each connection. */
const CLOSED = new Error('The connection was closed.');

/**
 * The way to one server, made when `client` gets a request. It opens the socket itself, because undici's can be
 * stopped while connecting only by an abort signal, which costs a large share of a whole exchange.
 */
export class Connection {
  readonly client: Client;
  private socket: Socket | undefined;

  constructor(
    url: URL,
    private readonly route: Route,
  ) {
    const proxy = route.proxy ? parseProxy(route.proxy) : undefined;
    const tcp = proxy ? this.dial(proxy, `the proxy ${String(route.proxy)}`) : this.dial(url, url.host);
    if (url.protocol === 'http:') this.client = clientOf(proxy ?? url, tcp);
    else this.client = clientOf(url, secured(proxy ? tunnel(clientOf(proxy, tcp), url) : tcp, url, route));
  }

  /** Fails the request, in whatever state it is. */
  async close(): Promise<void> {
    await this.client.destroy(CLOSED);
    this.socket?.destroy();
  }

  private dial(peer: URL, name: string): Connector {
    const port = Number(peer.port || (peer.protocol === 'https:' ? 443 : 80));
    const { from } = this.route;
    const isLocal = from !== undefined && isLoopback(peer.hostname) && !peer.hostname.includes(':');
    const source = isLocal && { localAddress: from, family: 4 };
    return (_options, done) => {
      const socket = (this.socket = connect({ host: bareHost(peer), port, noDelay: true, ...source }));
      let isOpen = false;
      socket.on('error', (error) => {
        if (!isOpen) done(connectError(error, name, false), null);
      });
      socket.on('connect', () => {
        isOpen = true;
        done(null, socket);
      });
    };
  }
}

function parseProxy(proxy: string): URL {
  if (URL.canParse(`http://${proxy}`)) return new URL(`http://${proxy}`);
  throw new TransportError('forbidden', `The proxy "${proxy}" is not of the form host:port.`);
}

function clientOf({ origin }: URL, connector: Connector): Client {
  return new Client(origin, { headersTimeout: 0, bodyTimeout: 0, connect: connector });
}

function tunnel(proxy: Client, url: URL): Connector {
  const authority = `${url.hostname}:${url.port || '443'}`;
  return (_options, done) => {
    proxy.dispatch(
      { method: 'CONNECT', path: authority, headers: { host: authority } },
      {
        onConnect: () => undefined,
        onError(error) {
          done(connectError(error, 'the proxy', false), null);
        },
        onUpgrade(status, _headers, socket) {
          const refusal = `The proxy refused a tunnel to ${authority} with status ${String(status)}.`;
          if (status === 200 && socket instanceof Socket) done(null, socket);
          else done(new TransportError('unreachable', refusal), null);
        },
      },
    );
  };
}

function secured(plain: Connector, { host }: URL, { fingerprint, certificates }: Route): Connector {
  const ca = certificates?.length ? [...rootCertificates, ...certificates] : undefined;
  const handshake = fingerprint ? pinnedConnector(fingerprint, host) : buildConnector({ ca, timeout: 0 });
  return (options, done) => {
    plain(options, (...[failure, httpSocket]) => {
      if (failure) {
        done(failure, null);
        return;
      }
      handshake({ ...options, httpSocket }, (...[error, socket]) => {
        if (error) done(connectError(error, host, true), null);
        else done(null, socket);
      });
    });
  };
}
