import { lookup } from 'node:dns/promises';
import type { Socket } from 'node:net';

/** A simulated phone may post from any address of this machine, so they all count as one. */
const THIS_MACHINE = 'this machine';

/** Without the brackets of an IPv6 address. */
export function bareHost({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, '');
}

/** Where the phone at this origin may post from. */
export async function sourcesOf(origin: string): Promise<string[]> {
  const found = await lookup(bareHost(new URL(origin)), { all: true }).catch(() => []);
  return found.map(({ address }) => sourceAt(address));
}

export function sourceOf({ remoteAddress = '', localAddress }: Socket): string {
  return remoteAddress === localAddress ? THIS_MACHINE : sourceAt(remoteAddress);
}

function sourceAt(address: string): string {
  return address.startsWith('127.') || address === '::1' ? THIS_MACHINE : address;
}
