/** One challenge of `WWW-Authenticate`, or the credentials of `Authorization`. Names are in lower case. */
interface AuthScheme {
  readonly scheme: string;
  readonly parameters: ReadonlyMap<string, string>;
}

/** Takes values with or without quotes, and several schemes in one header. Skips what it cannot read. */
export function parseAuthHeader(header: string): AuthScheme[] {
  const schemes: { scheme: string; parameters: Map<string, string> }[] = [];
  const items = header.matchAll(/([^\s,="]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"?|([^\s,]*)))?/gs);
  for (const [, word = '', quoted, bare] of items) {
    const name = word.toLowerCase();
    const value = quoted?.replace(/\\(.)/gs, '$1') ?? bare;
    if (value === undefined) schemes.push({ scheme: name, parameters: new Map() });
    else schemes.at(-1)?.parameters.set(name, value);
  }
  return schemes;
}

export function quote(value: string): string {
  return `"${value.replace(/["\\]/g, '\\$&')}"`;
}
