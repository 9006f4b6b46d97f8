const DECLARED = /<\?xml\s[^<>]*?encoding\s*=\s*["'“]?([\w.-]+)|<meta\s[^<>]*?charset\s*=\s*["']?([\w.-]+)/i;
const DECLARATION_LENGTH = 4096;

/** In these, a byte below 0x80 always stands for its ASCII character. */
const EXTENDS_ASCII =
  /^(?:utf.?(?:8|16)(?:.?[lb]e)?|unicode|(?:us.?)?ascii|ansi|iso.?8859.*|latin.?\d+|(?:windows|win|cp).?125\d|koi8.*)$/i;

/** These write other alphabets with nothing but ASCII characters. */
const SEVEN_BIT = /^(?:utf.?7|iso.?2022|hz)/i;

/** Whether the text means the same in the named encoding as in ASCII. */
export function readsAsAscii(text: string, encoding: string): boolean {
  return !SEVEN_BIT.test(encoding) && !/[^\t\n\r -~]/.test(text);
}

/** The encoding that the text declares or shows, if in it a byte that looks like markup may be part of a letter. */
export function foreignEncodingOf(text: string): string | undefined {
  if (text.includes('\x1b$')) return 'ISO-2022';
  const match = DECLARED.exec(text.slice(0, DECLARATION_LENGTH));
  const name = match?.[1] ?? match?.[2];
  return name && !EXTENDS_ASCII.test(name) && !readsAsAscii(text, name) ? name : undefined;
}
