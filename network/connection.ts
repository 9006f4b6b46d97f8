import { connect, Socket } from 'node:net';
import buildConnector from 'undici/lib/core/connect';
import Client from 'undici/lib/dispatcher/client';
import { isLoopback, TransportError, type HttpRequest } from '../core/base';
import { OLD_TLS_OPTIONS, pinnedConnector } from './remote/pinning';
import { bareHost } from './remote/sources';
import { MOST_HEADER_BYTES, tidyResponse } from './tidy-response';
import { connectError } from './transport-errors';

type Connector = buildConnector.connector;

type Route = Pick<HttpRequest, 'proxy' | 'fingerprint' | 'allowTls1' | 'from'>;

/** Nobody sees it. Without one, undici would make a new error, with a stack trace, to close each connection. */
const CLOSED = new Error('The connection was closed.');

/**
 * The way to one server, made when `client` gets a request. It opens the socket itself, because undici's can be
 * stopped while connecting only by an abort signal, which costs a large share of a whole exchange.
 */
export class Connection {
  readonly client: Client;
  private socket: Socket | undefined;
  private isClosed = false;

  constructor(
    url: URL,
    private readonly route: Route,
    certificates: readonly string[] | undefined,
  ) {
    const proxy = route.proxy ? parseProxy(route.proxy) : undefined;
    const tcp = proxy ? this.dial(proxy, `the proxy ${String(route.proxy)}`) : this.dial(url, url.host);
    if (url.protocol === 'http:') this.client = clientOf(proxy ?? url, tidied(tcp));
    else
      this.client = clientOf(
        url,
        tidied(secured(proxy ? tunnel(clientOf(proxy, tcp), url) : tcp, url, route, certificates)),
      );
  }

  /** Fails the request, in whatever state it is. */
  async close(): Promise<void> {
    this.isClosed = true;
    await this.client.destroy(CLOSED);
    this.socket?.destroy();
  }

  private dial(peer: URL, name: string): Connector {
    const port = Number(peer.port || (peer.protocol === 'https:' ? 443 : 80));
    const { from } = this.route;
    const isLocal = from !== undefined && isLoopback(peer.hostname) && !peer.hostname.includes(':');
    const source = isLocal && { localAddress: from, family: 4 };
    return (_options, done) => {
      if (this.isClosed) {
        done(CLOSED, null);
        return;
      }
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
  return new Client(origin, {
    headersTimeout: 0,
    bodyTimeout: 0,
    maxHeaderSize: MOST_HEADER_BYTES,
    connect: connector,
  });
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

function tidied(connector: Connector): Connector {
  return (options, done) => {
    connector(options, (...outcome) => {
      if (outcome[1]) tidyResponse(outcome[1]);
      done(...outcome);
    });
  };
}

/**
 * Naming authorities replaces all that Node trusts, and that cannot be listed: it includes `NODE_EXTRA_CA_CERTS` and
 * the system's store. So a certificate that ours do not vouch for gets a second handshake, with Node's own trust.
 */
function secured(
  plain: Connector,
  { host }: URL,
  { fingerprint, allowTls1 }: Route,
  certificates: readonly string[] | undefined,
): Connector {
  const tls = { timeout: 0, ...(allowTls1 && OLD_TLS_OPTIONS) };
  if (fingerprint) return overTls(plain, pinnedConnector(fingerprint, host, tls), host);
  const usual = overTls(plain, buildConnector(tls), host);
  if (!certificates?.length) return usual;
  const own = overTls(plain, buildConnector({ ...tls, ca: [...certificates] }), host);
  return (options, done) => {
    own(options, (...outcome) => {
      const [error] = outcome;
      if (error instanceof TransportError && error.reason === 'certificate') {
        usual(options, (...second) => {
          done(...(second[0] ? outcome : second));
        });
      } else done(...outcome);
    });
  };
}

function overTls(plain: Connector, handshake: Connector, host: string): Connector {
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
