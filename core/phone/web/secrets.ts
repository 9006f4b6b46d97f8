import { withoutCredentials } from '../../urls';

const HIDDEN = '(hidden)';
const KEPT_SECRETS = 100;
/** A shorter password is hidden only after its field's name, as it would match much harmless text. */
const SHORTEST_SOUGHT = 4;

const URL_CREDENTIALS = /(?<=:\/\/)[^\s/?#"<>]*@/g;
const QUERY_FIELD = /(?<=^|[\s?&;])([\w%+.*-]+)=[^\s&#"<>]*/g;
const INPUT_TAG = /<input\b[^<>]*/gi;

const formEncoded = (text: string): string => new URLSearchParams([['', text]]).toString().slice(1);

/** The ways in which a server may echo a value. */
function spellingsOf(value: string): string[] {
  const encoded = formEncoded(value);
  const escaped = value.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return [value, encoded, encoded.replaceAll('+', '%20'), escaped, escaped.replaceAll('"', '&quot;')];
}

function remember(set: Set<string>, item: string): void {
  set.delete(item);
  set.add(item);
  const [oldest] = set;
  if (oldest !== undefined && set.size > KEPT_SECRETS) set.delete(oldest);
}

function hidePresetPassword(tag: string): string {
  if (!/\stype\s*=\s*["']?password/i.test(tag)) return tag;
  return tag.replace(/(\svalue\s*=\s*)(?:"[^"]+"?|'[^']+'?|[^\s"']+)/i, `$1"${HIDDEN}"`);
}

/** Knows the passwords that the phone has sent, to keep them out of whatever it shows about its traffic. */
export class Secrets {
  private readonly names = new Set<string>();
  private readonly values = new Set<string>();

  addField(name: string, value: string): void {
    remember(this.names, formEncoded(name));
    this.addValue(value);
  }

  addValue(value: string): void {
    if (value.length < SHORTEST_SOUGHT) return;
    for (const spelling of spellingsOf(value)) remember(this.values, spelling);
  }

  hide(text: string): string {
    let shown = text.replace(URL_CREDENTIALS, '').replace(INPUT_TAG, hidePresetPassword);
    for (const value of [...this.values].sort((a, b) => b.length - a.length)) {
      shown = hideWord(shown, value);
    }
    return shown.replace(QUERY_FIELD, (field, name: string) =>
      this.names.has(name) ? `${name}=${HIDDEN}` : field,
    );
  }

  /** Leaves the host and path alone, so that the address still names its page. */
  hideInUrl(url: string): string {
    return withoutCredentials(url).replace(/[?#].*/s, (query) => this.hide(query));
  }
}

/** Not inside a longer word or number, where the gap would give the password away. */
function hideWord(text: string, word: string): string {
  const isWordCharacter = (character: string | undefined): boolean => /[a-z\d]/i.test(character ?? '');
  return text.replaceAll(word, (_, index: number) => {
    const followsEscape = text[index - 3] === '%';
    const isInside =
      (isWordCharacter(text[index - 1]) && !followsEscape) || isWordCharacter(text[index + word.length]);
    return isInside ? word : HIDDEN;
  });
}
