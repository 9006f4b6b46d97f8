import Mustache from 'mustache';
import { FileError, notesFor, type FileNote } from '../../config/file-note';
import { messageOf } from '../../base/errors';
import { INPUT_LIMITS } from '../../facts/limits';
import { escapeXml } from '../../markup/escape';

/** Nested sections multiply, so a short template could otherwise run for hours. */
const MAX_REPEATS = 200_000;

/** XML has no way to write these. */
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** Sees only the data. The library's own context also finds what JavaScript objects inherit, and calls it. */
class DataContext extends Mustache.Context {
  constructor(
    private readonly data: unknown,
    private readonly outer?: DataContext,
    private readonly repeats = { count: 0 },
  ) {
    super(data);
  }

  override push(data: unknown): DataContext {
    if (++this.repeats.count > MAX_REPEATS) throw new Error(`Sections repeat over ${MAX_REPEATS} times`);
    return new DataContext(data, this, this.repeats);
  }

  override lookup(name: string): unknown {
    if (name === '.') return this.data;
    const value = name.split('.').reduce(ownValue, this.data);
    return value === undefined ? this.outer?.lookup(name) : value;
  }
}

function ownValue(holder: unknown, key: string): unknown {
  return holder === undefined || holder === null
    ? undefined
    : Object.getOwnPropertyDescriptor(holder, key)?.value;
}

function escape(value: string | number | boolean | object): string {
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
  return escapeXml(text.replace(NOT_XML, '\uFFFD'));
}

/** Fills in the Mustache template that was read from `url`. Throws a `FileError`. */
export function fillTemplate(template: string, url: string, data: object): string {
  try {
    // The shared writer would remember every version of a template for ever.
    const page = new Mustache.Writer().render(template, new DataContext(data), undefined, { escape });
    if (page.length <= INPUT_LIMITS.documentBytes) return page;
    throw new Error('The answer is too large for a page. Give the form a "limit"');
  } catch (error) {
    throw new FileError(noteOf(messageOf(error), template, url));
  }
}

/** The library ends a syntax error with its offset. */
function noteOf(message: string, template: string, url: string): FileNote {
  const place = / at (\d+)$/.exec(message);
  if (!place) return { url, message: `${message}.` };
  return notesFor(url, template)(Number(place[1]), `${message.slice(0, place.index)}.`);
}
