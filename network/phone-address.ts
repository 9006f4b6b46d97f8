import { isIPv4, isIPv6 } from 'node:net';
import { InputError } from '../core/base';

const FORMS =
  'Write a host name or IP address, with a port if it is not 80, as in 192.0.2.41 or localhost:8080.';

/**
 * Takes an address as people type or paste it, and gives the phone's origin, such as `http://192.0.2.41`.
 * One phone always gives the same text, so it can be a key. Throws an `InputError`.
 */
export function parsePhoneAddress(text: string): string {
  const typed = text.trim();
  if (typed === '') throw new InputError(`The phone's address is empty. ${FORMS}`);
  // This comes first because the other messages quote the address.
  if (typed.includes('@')) {
    throw new InputError(
      "Leave the user name and password out of the phone's address, and give them separately.",
    );
  }
  const [, scheme = 'http', rest = ''] = /^(?:([a-z][a-z\d+.-]*):\/\/)?(.*)$/is.exec(typed) ?? [];
  if (!/^https?$/i.test(scheme)) throw new InputError(`A phone speaks http or https, not ${scheme}.`);

  const [authority = '', ...path] = rest.split('/');
  // Node's test for IPv6 is slow to start, and few addresses have the two colons that it takes.
  const host =
    /:.*:/.test(authority) && isIPv6(authority)
      ? `[${authority}]`
      : authority
          .split(':')
          .map((part) => part.trim())
          .join(':');
  const url = URL.parse(`${scheme}://${host}`);
  if (/[\s?#\\]|:$/.test(host) || !url || url.port === '0') {
    throw new InputError(`"${typed}" is not the address of a phone. ${FORMS}`);
  }
  const { origin, hostname } = url;
  // URL would read 10.0.5 as 10.0.0.5 and 010 as 8, and the push would go to another phone.
  if (isIPv4(hostname) && hostname !== host.split(':')[0]) {
    throw new InputError(`"${typed}" is not an IP address. Write four numbers, without leading zeros.`);
  }
  if (!/^(push\/?|polling\/\w+|(index|login)\.html?)?$/i.test(path.join('/'))) {
    throw new InputError(`The address of a phone has no path. Did you mean "${origin}"?`);
  }
  return origin;
}

/** The same host over HTTPS. A port other than 80 stays, since the user has named it. */
export function overHttps(origin: string): string {
  return new URL(origin.replace(/^http:/, 'https:')).origin;
}
