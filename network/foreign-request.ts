import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { isLoopback } from '../core/base';

/** No web site can own these names. The last is how a container reaches this machine. */
const LOCAL_NAME = /^(?:(?:[\w-]+\.)*localhost\.?|host\.docker\.internal)$/i;

/**
 * Why a request to loopback is refused, if it is. Through the user's browser a web site can post there, and by
 * pointing its own name at loopback it can also read. Phones send no `Origin`, and on the LAN they may use any name.
 */
export function whyForeign({ socket, headers: { host, origin } }: IncomingMessage): string | undefined {
  if (!/^(?:(?:::ffff:)?127\.|::1$)/.test(socket.localAddress ?? '')) return undefined;
  // An IP address cannot be pointed elsewhere, and a forwarded port brings any.
  const name = host?.replace(/:\d*$/, '').replace(/^\[(.*)\]$/, '$1');
  if (name && !LOCAL_NAME.test(name) && isIP(name) === 0) return 'The request names another host.';
  if (origin === undefined) return undefined;
  const site = URL.parse(origin)?.hostname ?? '';
  return isLoopback(site) || LOCAL_NAME.test(site) ? undefined : 'The request comes from another web site.';
}
