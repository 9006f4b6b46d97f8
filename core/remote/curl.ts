import { InputError } from '../base/errors';
import { contentTypeOf, PUSH_PATH, writePush, type Push } from '../protocol/push-message';

export const PASSWORD_VARIABLE = 'MICROBROWSER_PASSWORD';

interface CurlTarget {
  /** The phone's origin, such as `http://192.0.2.41`. */
  readonly address: string;
  readonly user: string;
  /** Set when the user trusts the phone's certificate. curl cannot pin it, and so checks none. */
  readonly fingerprint?: string;
}

export type Shell = 'posix' | 'powershell';

/** What a terminal would act on, or change, when it is pasted. */
const UNPASTEABLE = /(?!\n)[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

/** The command reads the password from the environment, or else lets curl ask. Throws an `InputError`. */
export function curlCommand(
  push: Push,
  { address, user, fingerprint }: CurlTarget,
  shell: Shell = 'posix',
): string {
  // curl takes what follows a colon as the password, and Windows PowerShell passes quotes on unescaped.
  if (user === '' || /[:"\\\p{Cc}]/u.test(user)) {
    throw new InputError('A curl command needs a user name without colons, quotes or backslashes.');
  }
  const quote = shell === 'posix' ? posixQuote : powerShellQuote;
  const trust = fingerprint && address.startsWith('https:') ? ' --insecure' : '';
  const header = quote(`Content-Type: ${contentTypeOf(push)}`);
  const common = `--digest --globoff${trust} ${quote(address + PUSH_PATH)} --header ${header}`;
  return (shell === 'posix' ? posixCommand : powerShellCommand)(common, quote(user), writePush(push));
}

function posixCommand(common: string, user: string, body: string): string {
  const curl = `curl ${common} --user ${user}"\${${PASSWORD_VARIABLE}:+:$${PASSWORD_VARIABLE}}" --data-binary`;
  if (body.search(UNPASTEABLE) < 0) return `${curl} ${posixQuote(body)}`;
  const format = body.replace(/[%\\]/g, '$&$&').replace(UNPASTEABLE, octalEscapes);
  return `printf ${posixQuote(format)} | ${curl} @-`;
}

/** The body goes through a pipe, since versions of PowerShell differ in how they pass quotes to a program. */
function powerShellCommand(common: string, user: string, body: string): string {
  const password = `$env:${PASSWORD_VARIABLE}`;
  const text = powerShellQuote(body).replace(
    UNPASTEABLE,
    (unsafe) => `' + [char]${unsafe.charCodeAt(0)} + '`,
  );
  return (
    `$OutputEncoding = [Text.UTF8Encoding]::new($false); (${text}) | ` +
    `curl.exe ${common} --user (${user} + $(if (${password}) { ':' + ${password} })) --data-binary '@-'`
  );
}

function octalEscapes(character: string): string {
  return Array.from(
    new TextEncoder().encode(character),
    (byte) => `\\${byte.toString(8).padStart(3, '0')}`,
  ).join('');
}

function posixQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** PowerShell also ends a string at a typographic single quote. */
function powerShellQuote(text: string): string {
  return `'${text.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
}
