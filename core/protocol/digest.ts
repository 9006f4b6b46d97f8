/** HTTP Digest authentication with MD5, for both ends. Header text has one character for each byte. */
import { decodeSegment } from '../base/file-urls';
import { parseAuthHeader, quote } from './auth-header';

export interface DigestTools {
  /** Of bytes, or of header text. In lower-case hex. */
  readonly md5: (content: Uint8Array | string) => string;
  /** An unpredictable whole number from 0 up to, but not including, `limit`. */
  readonly randomBelow: (limit: number) => number;
}

export interface Login {
  readonly user: string;
  readonly password: string;
}

export interface Challenge {
  readonly realm: string;
  readonly nonce: string;
  readonly opaque?: string;
  /** As the server spelt it. */
  readonly algorithm?: string;
  /** The one to answer with. Phones offer none. */
  readonly qop?: 'auth' | 'auth-int';
  /** Whether the server refused the last request only because its nonce was old. */
  readonly stale?: boolean;
  /** Which answer to this nonce it is to be. The default is the first. */
  readonly count?: number;
}

export interface DigestRequest {
  readonly method: string;
  /** The path and query, as in the request line. */
  readonly uri: string;
  readonly body?: Uint8Array;
}

export function loginIn({ username, password }: URL): Login | undefined {
  return username === '' ? undefined : { user: decodeSegment(username), password: decodeSegment(password) };
}

export function newNonce({ randomBelow }: DigestTools): string {
  return String(100_000_000 + randomBelow(900_000_000));
}

export function writeChallenge({ realm, nonce }: Challenge): string {
  return `Digest realm=${quote(realm)}, nonce=${quote(nonce)}, algorithm=MD5`;
}

/** The first challenge in these `WWW-Authenticate` headers that we can answer. */
export function findChallenge(headers: readonly string[]): Challenge | undefined {
  for (const { scheme, parameters } of headers.flatMap(parseAuthHeader)) {
    const nonce = parameters.get('nonce');
    const algorithm = parameters.get('algorithm');
    const offered: readonly string[] =
      parameters
        .get('qop')
        ?.toLowerCase()
        .match(/[^\s,]+/g) ?? [];
    const qop = (['auth', 'auth-int'] as const).find((name) => offered.includes(name));
    if (scheme !== 'digest' || nonce === undefined || (offered.length > 0 && !qop)) continue;
    if (!/^md5(-sess)?$/i.test(algorithm ?? 'MD5')) continue;
    const stale = parameters.get('stale')?.toLowerCase() === 'true';
    return {
      realm: parameters.get('realm') ?? '',
      nonce,
      opaque: parameters.get('opaque'),
      algorithm,
      qop,
      stale,
    };
  }
  return undefined;
}

/** The value of the `Authorization` header. */
export function answerChallenge(
  challenge: Challenge,
  login: Login,
  request: DigestRequest,
  tools: DigestTools,
  cnonce = newNonce(tools) + newNonce(tools),
): string {
  const { realm, nonce, opaque, algorithm, qop, count = 1 } = challenge;
  const nc = count.toString(16).padStart(8, '0');
  const session = algorithm?.toLowerCase() === 'md5-sess';
  const response = computeResponse({ realm, nonce, qop, nc, cnonce, session }, login, request, tools);
  const fields = [
    `username=${quote(asHeaderText(login.user))}`,
    `realm=${quote(realm)}`,
    `nonce=${quote(nonce)}`,
    `uri=${quote(request.uri)}`,
    `response="${response}"`,
  ];
  if (algorithm !== undefined) fields.push(`algorithm=${algorithm}`);
  if (opaque !== undefined) fields.push(`opaque=${quote(opaque)}`);
  if (qop) fields.push(`qop=${qop}`, `nc=${nc}`);
  if (qop ?? session) fields.push(`cnonce=${quote(cnonce)}`);
  return `Digest ${fields.join(', ')}`;
}

/** Why an `Authorization` header does not answer the challenge. It never quotes a secret. */
export function authorizationProblem(
  header: string,
  { realm, nonce }: Challenge,
  login: Login,
  request: DigestRequest,
  tools: DigestTools,
): string | undefined {
  const [credentials] = parseAuthHeader(header);
  if (credentials?.scheme !== 'digest') {
    const used = credentials?.scheme === 'basic' ? 'Basic' : 'another kind of';
    return `The client used ${used} authentication, and the phone takes only Digest.`;
  }
  const field = (name: string): string => credentials.parameters.get(name) ?? '';
  if (field('username') !== asHeaderText(login.user)) return 'The user name is wrong.';
  if (field('realm') !== realm) return `The client used the realm "${field('realm')}", not "${realm}".`;
  if (field('nonce') !== nonce)
    return "The nonce is not this phone's. The client must answer the new challenge.";

  const uri = field('uri');
  if (pathOf(uri) !== pathOf(request.uri)) return `The credentials are for "${uri}", not "${request.uri}".`;
  // Java sends a cnonce without a qop, so the qop alone selects the computation.
  const inputs = {
    realm,
    nonce,
    qop: field('qop'),
    nc: field('nc'),
    cnonce: field('cnonce'),
    session: false,
  };
  const expected = computeResponse(inputs, login, { ...request, uri }, tools);
  return field('response').toLowerCase() === expected ? undefined : 'The password is wrong.';
}

/** The path of a request target, which may be a whole URL. */
export function pathOf(uri: string): string {
  return uri.replace(/^https?:\/\/[^/]*/i, '').replace(/\?.*/s, '');
}

interface ResponseInputs {
  readonly realm: string;
  readonly nonce: string;
  readonly qop: string | undefined;
  readonly nc: string;
  readonly cnonce: string;
  readonly session: boolean;
}

function computeResponse(
  { realm, nonce, qop, nc, cnonce, session }: ResponseInputs,
  { user, password }: Login,
  { method, uri, body }: DigestRequest,
  { md5 }: DigestTools,
): string {
  const hash = (...parts: string[]): string => md5(parts.join(':'));
  const secret = hash(asHeaderText(user), realm, asHeaderText(password));
  const ha1 = session ? hash(secret, nonce, cnonce) : secret;
  const ha2 = qop === 'auth-int' ? hash(method, uri, md5(body ?? '')) : hash(method, uri);
  return qop ? hash(ha1, nonce, nc, cnonce, qop, ha2) : hash(ha1, nonce, ha2);
}

function asHeaderText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('');
}
