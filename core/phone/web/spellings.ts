/** Finds a value that a server has echoed, whichever of its characters it encoded, and however often. */

const hex = (code: number, width = 1): string =>
  code
    .toString(16)
    .padStart(width, '0')
    .replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);

const percent = (byte: number): string => `%(?:25){0,3}${hex(byte, 2)}`;
const plainOrPercent = (sign: string): string => `(?:${sign}|${percent(sign.charCodeAt(0))})`;

const END = plainOrPercent(';');
const START = `${plainOrPercent('&')}(?:amp${END}){0,2}`;

/** What else a character becomes in a form or a path. */
const EXCHANGED: Readonly<Record<string, string>> = { ' ': '+', '+': ' ', '\\': '/' };

/** Matches the value as it is, and percent-, form- or entity-encoded, also one over the other. */
export function spellingsOf(value: string): RegExp {
  return new RegExp(Array.from(value, characterPattern).join(''), 'gu');
}

function characterPattern(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const name = /[a-z\d]/i.test(character) ? '' : '|[a-zA-Z]{2,8}\\d{0,2}';
  const entity = `${START}(?:${plainOrPercent('#')}(?:0*${code}|[xX]0*${hex(code)})${name})${END}`;
  const exchanged = EXCHANGED[character];
  const forms = [entity, ...encodings(character), ...(exchanged ? encodings(exchanged) : [])];
  return `(?:${forms.join('|')})`;
}

/** The longer forms come first, so that a final `%` does not leave the rest of its escape behind. */
function encodings(character: string): string[] {
  const code = character.codePointAt(0) ?? 0;
  const utf8 = Array.from(new TextEncoder().encode(character), percent).join('');
  const latin1 = code >= 0x80 && code <= 0xff ? [percent(code)] : [];
  return [utf8, ...latin1, `\\\\u${hex(code, 4)}`, `\\u{${code.toString(16)}}`];
}
