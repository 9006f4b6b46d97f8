import { applyEdits, modify } from 'jsonc-parser';

const EMPTY_PROJECT = '{\n  "version": 1\n}\n';

/** A project file with these keys set. The rest of an existing one, its comments included, stays as it is. */
export function withProjectKeys(existing: string | undefined, keys: object): string {
  const start = existing ?? EMPTY_PROJECT;
  const formattingOptions = {
    insertSpaces: !/^\t/m.test(start),
    tabSize: 2,
    eol: start.includes('\r\n') ? '\r\n' : '\n',
  };
  return Object.entries(keys)
    .filter(
      ([, value]: [string, unknown]) => value !== undefined && !(Array.isArray(value) && value.length === 0),
    )
    .reduce(
      (text, [key, value]) => applyEdits(text, modify(text, [key], value, { formattingOptions })),
      start,
    );
}
