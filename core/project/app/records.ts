import { getNodeValue } from 'jsonc-parser';
import { FileError, notesFor } from '../../config/file-note';
import { JsonReader } from '../json-reader';
import type { FormFilter } from '../parse-project';

type DataRecord = Readonly<Record<string, unknown>>;

/** Letters that people type as plain ones, though Unicode does not decompose them. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  æ: 'ae',
  ð: 'd',
  đ: 'd',
  ħ: 'h',
  ı: 'i',
  ł: 'l',
  ø: 'o',
  œ: 'oe',
  ß: 'ss',
  þ: 'th',
  ς: 'σ',
  '’': "'",
};

/** Reads a JSON list of objects. Throws a `FileError`. */
export function parseRecords(text: string, url: string): DataRecord[] {
  const json = new JsonReader(text);
  const root = json.root();
  const items = root?.children ?? [];
  const stray = root?.type === 'array' ? items.find(({ type }) => type !== 'object') : root;
  if (stray) json.report(stray, 'Records are a list of objects: [{ "name": … }, …].');
  const [problem] = json.problems;
  if (problem) throw new FileError(notesFor(url, text)(problem.start, problem.message));
  return items.map((item) => getNodeValue(item) as DataRecord);
}

/** The records that pass every filter, in their order. A form field that is blank or absent filters nothing. */
export function filterRecords(
  records: readonly DataRecord[],
  filters: readonly FormFilter[],
  fields: ReadonlyMap<string, string>,
): readonly DataRecord[] {
  return filters.reduce((remaining, { formField, match, recordFields }) => {
    const wanted = fields.get(formField)?.trim();
    if (!wanted) return remaining;
    const passes = MATCHERS[match](wanted);
    return remaining.filter((record) => passes(recordFields.flatMap((name) => textsOf(record[name]))));
  }, records);
}

const MATCHERS: Record<FormFilter['match'], (wanted: string) => (texts: string[]) => boolean> = {
  exact: (wanted) => (texts) => texts.includes(wanted),
  contains(wanted) {
    const words = [...new Set(fold(wanted).split(/\s+/))];
    return (texts) => {
      const text = fold(texts.join(' '));
      return words.every((word) => text.includes(word));
    };
  },
};

function textsOf(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(textsOf);
  const isPlain = typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
  return isPlain ? [String(value)] : [];
}

function fold(text: string): string {
  const bare = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{Mark}/gu, '');
  return bare.replace(/\P{ASCII}/gu, (letter) => PLAIN_LETTERS[letter] ?? letter);
}
