import { constants } from 'node:crypto';
import { once } from 'node:events';
import { connect, TLSSocket } from 'node:tls';
import buildConnector from 'undici/lib/core/connect';
import { InputError, TransportError } from '../../core/base';
import { parsePhoneAddress } from '../phone-address';
import { bareHost } from './sources';

export const OLD_TLS_OPTIONS = {
  minVersion: 'TLSv1',
  secureOptions: constants.SSL_OP_LEGACY_SERVER_CONNECT,
  // The BoringSSL of desktop VS Code has no security levels, and refuses a list that names one.
  ...(!process.versions.electron && { ciphers: 'DEFAULT@SECLEVEL=0' }),
} as const;

/** Takes it with or without colons, and gives it as `AB:CD:…`. Throws an `InputError`. */
export function parseFingerprint(text: string): string {
  const digits = text.replace(/^\s*sha-?256( fingerprint)?[:=]|[\s:]/gi, '').toUpperCase();
  if (/^[\dA-F]{64}$/.test(digits)) return digits.replace(/..(?!$)/g, '$&:');
  throw new InputError(`"${text}" is not a SHA-256 fingerprint, which has 64 hexadecimal digits.`);
}

/** The fingerprint that a phone shows, for the user to judge. It sends no request. Undefined without HTTPS. */
export async function peekFingerprint(address: string, timeoutMs = 10_000): Promise<string | undefined> {
  const url = new URL(parsePhoneAddress(address));
  if (url.protocol !== 'https:') return undefined;
  const place = { host: bareHost(url), port: Number(url.port || 443) };
  const socket = connect({ ...place, ...OLD_TLS_OPTIONS, rejectUnauthorized: false });
  try {
    await once(socket, 'secureConnect', { signal: AbortSignal.timeout(timeoutMs) });
    return socket.getPeerCertificate().fingerprint256;
  } catch {
    return undefined;
  } finally {
    socket.destroy();
  }
}

/** Checks the certificate before a byte of the request is written. */
export function pinnedConnector(
  fingerprint: string,
  host: string,
  tls: buildConnector.BuildOptions,
): buildConnector.connector {
  const connector = buildConnector({ ...tls, rejectUnauthorized: false });
  return (options, done) => {
    connector(options, (...outcome) => {
      const [, socket] = outcome;
      if (socket instanceof TLSSocket && socket.getPeerCertificate().fingerprint256 !== fingerprint) {
        socket.destroy();
        const message = `${host} shows another certificate than the trusted one, so it may be another device.`;
        done(new TransportError('tls', message, 'certificate'), null);
      } else {
        done(...outcome);
      }
    });
  };
}
