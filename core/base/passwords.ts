/** Hides what its form gives away as a password. All output passes through here, in the command and the editor. */
import { findLogin, replaceLogin } from './logins';

export const HIDDEN = '(hidden)';

/** Most lines have none of these, and cost one search. */
const SIGNS = /@|pass|pw|secret|:\/\/[^\s…]{1,512}…|unknown option/i;
const WORD = /[^\s"<>]+/g;
/** A message that quotes a long address may cut it before its `@`. */
const CUT_LOGIN = /(?<=:\/\/)[^\s/:"@[]{1,255}:(?!\d*[/?…])[^\s"@…]{1,255}(?=…)/g;
/** A value in quotes is left alone: `config` prints the password that it made as an attribute. */
const ASSIGNMENT =
  /(?<=(?:passw(?:or)?d|(?<![a-z])(?:pass|pwd?|secret))=)(?!["'…*]|\(hidden\)|\$[A-Z_]+\b(?![^\s"]))[^\s&"<>]+/gi;
/** Any option that we do not know may have been meant for a password. */
const UNKNOWN_OPTION = /(?<=^error: unknown option '(?:--[^\s=:']{1,64}[=: ]|-[a-z]))[^]+(?='$)/i;
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g;
const JSON_WITHOUT_STRINGS = /^(?:[\s\d[\]{}:,.+e-]|true|false|null)*$/;

/** `loginMask` takes the place of a login and its `@`. */
export function hidePasswords(text: string, loginMask = `${HIDDEN}@`): string {
  if (!SIGNS.test(text)) return text;
  const shown = text.includes('@') ? text.replace(WORD, (word) => hideLogins(word, loginMask)) : text;
  return (text.includes('…') ? shown.replace(CUT_LOGIN, HIDDEN) : shown)
    .replace(UNKNOWN_OPTION, HIDDEN)
    .replace(ASSIGNMENT, HIDDEN);
}

/** For lines of a user's file, in which a password stands as the value of an attribute. */
export function hideQuotedPasswords(line: string): string {
  return line.replace(/(?<=passw(?:or)?d\s{0,9}=\s{0,9})(["'])(?:(?!\1).)+/gi, `$1${HIDDEN}`);
}

/** One word may hold several addresses, as when one is in the query of another. */
function hideLogins(word: string, mask: string): string {
  if (!word.includes('@')) return word;
  return word
    .split(/(?<=[=,;|])(?=[a-z]{3,5}:\/\/)/i)
    .map((address) => (address.includes('**@') ? address : replaceLogin(address, mask)))
    .join('');
}

/** Hides passwords in the lines that one command prints, of which some are JSON. */
export class OutputFilter {
  /** Logins that were typed. They may hold spaces and quotes, where the search by form would stop. */
  private readonly typed = new Map<string, string>();

  constructor(args: readonly string[] = []) {
    for (const [index, argument] of args.entries()) {
      const login = /^(?:[\w.-]+=|open )*(?:\w+:\/\/)?[^\s:]*:\S/.test(argument) && findLogin(argument);
      if (login) this.typed.set(argument.slice(login.start, login.end), `${HIDDEN}@`);
      // This is how curl takes a login.
      const option = `${args[index - 1] ?? ''} ${argument}`;
      const [, whole, user] = /(?:^(?:-u|--user) | --user=)(([^:]+):.+)/s.exec(option) ?? [];
      if (whole && user) this.typed.set(whole, `${user}:${HIDDEN}`);
    }
  }

  /** In a line of JSON only the contents of strings change, so that it stays valid. */
  line(line: string): string {
    if (this.typed.size === 0 && !SIGNS.test(line)) return line;
    const isJson = /^\s*["[{]/.test(line) && JSON_WITHOUT_STRINGS.test(line.replace(JSON_STRING, ''));
    return isJson ? line.replace(JSON_STRING, (literal) => this.literal(literal)) : this.text(line);
  }

  text(text: string): string {
    let shown = text;
    for (const [login, mask] of this.typed) shown = shown.replaceAll(login, () => mask);
    return hidePasswords(shown);
  }

  private literal(literal: string): string {
    try {
      const text = String(JSON.parse(literal));
      const shown = this.text(text);
      return shown === text ? literal : JSON.stringify(shown);
    } catch {
      // It was text in quotes that only looked like JSON.
      return this.text(literal);
    }
  }
}
