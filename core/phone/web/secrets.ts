import { HIDDEN, hidePasswords } from '../../base/passwords';
import { withoutCredentials } from '../../base/urls';
import { spellingsOf } from './spellings';

const KEPT_SECRETS = 100;
/** A shorter password is hidden only after its field's name, as it would match much harmless text. */
const SHORTEST_SOUGHT = 4;
/** A longer one is sought in pieces, since its pattern would be too large. */
const SOUGHT_PIECE = /.{1,128}/gsu;
/** A password such as `Push` or `1024` is also an ordinary word or number. */
const ORDINARY = /^(?:\p{L}{1,7}|\d{1,5})$/u;

const QUERY_FIELD = /(?<=^|[\s?&;])([\w%+.*-]+)=[^\s&#"<>]*/g;
const INPUT_TAG = /<input\b[^<>]*/gi;

const formEncoded = (text: string): string => new URLSearchParams([['', text]]).toString().slice(1);

function remember<T>(known: Map<string, T>, key: string, make: () => T): void {
  const value = known.get(key) ?? make();
  known.delete(key);
  known.set(key, value);
  const [oldest] = known.keys();
  if (oldest !== undefined && known.size > KEPT_SECRETS) known.delete(oldest);
}

function hidePresetPassword(tag: string): string {
  if (!/\stype\s*=\s*["']?password/i.test(tag)) return tag;
  return tag.replace(/(\svalue\s*=\s*)(?:"[^"]+"?|'[^']+'?|[^\s"']+)/i, `$1"${HIDDEN}"`);
}

/** Knows the passwords that the phone has been given, to keep them out of whatever it shows about its traffic. */
export class Secrets {
  private readonly names = new Map<string, true>();
  private readonly values = new Map<string, RegExp>();

  addField(name: string, value: string): void {
    remember(this.names, formEncoded(name), () => true);
    this.addValue(value);
  }

  addValue(value: string): void {
    // When a redirect leaves a `#` unescaped, the next request has only what is before it.
    const pieces = [value.replace(/#.*/s, ''), value].flatMap((text) => text.match(SOUGHT_PIECE) ?? []);
    for (const piece of pieces) {
      if (piece.length >= SHORTEST_SOUGHT) remember(this.values, piece, () => spellingsOf(piece));
    }
  }

  /** For messages. A password that is an ordinary word or number is hidden only after `=`. */
  hide(text: string): string {
    return this.hideByForm(this.hideValues(text, false));
  }

  /** For what was typed, sent or received, where even an ordinary word is likely to be the password. */
  hideEverywhere(text: string): string {
    return this.hideByForm(this.hideValues(text, true));
  }

  /** Leaves the host and the ordinary words of the path alone, so that the address still names its page. */
  hideInUrl(url: string): string {
    const [, origin = '', rest = ''] = /^(\w+:\/\/[^/?#]*)?(.*)$/s.exec(withoutCredentials(url)) ?? [];
    return origin + this.hideValues(rest, false).replace(/[?#].*/s, (query) => this.hideEverywhere(query));
  }

  private hideValues(text: string, everywhere: boolean): string {
    return [...this.values]
      .sort(([a], [b]) => b.length - a.length)
      .reduce((shown, [value, spellings]) => hideValue(shown, value, spellings, everywhere), text);
  }

  private hideByForm(text: string): string {
    return hidePasswords(text.replace(INPUT_TAG, hidePresetPassword), '').replace(
      QUERY_FIELD,
      (field, name: string) => (this.names.has(name) ? `${name}=${HIDDEN}` : field),
    );
  }
}

function hideValue(text: string, value: string, spellings: RegExp, everywhere: boolean): string {
  const isWord = /^[a-z\d]+$/i.test(value);
  const needsEquals = !everywhere && ORDINARY.test(value);
  return text.replace(spellings, (found, index: number) => {
    const before = text.slice(Math.max(0, index - 7), index);
    if (before.endsWith('(') && text.startsWith(HIDDEN, index - 1)) return found;
    if (needsEquals && !/(?:=|%(?:25)*3D)$/i.test(before)) return found;
    // Inside a longer word or number the gap would give the password away.
    const isInside =
      (/[a-z\d]$/i.test(before) && !/%(?:25)*[\da-f]{2}$/i.test(before)) ||
      /[a-z\d]/i.test(text.charAt(index + found.length));
    return isWord && isInside ? found : HIDDEN;
  });
}
