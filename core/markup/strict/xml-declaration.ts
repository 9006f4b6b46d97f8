import { skipPattern, skipSpace } from '../characters';
import { isUtf16, type Encoding } from '../encoding';
import type { Span } from '../tree';
import { Rejection } from './scanner';

export const UNKNOWN_ENCODING = 'unknown encoding';
export const WRONG_ENCODING = 'encoding specified in XML declaration is incorrect';

interface Setting {
  readonly name: string;
  readonly start: number;
  readonly value: string;
  readonly valueStart: number;
  readonly end: number;
}

const NAME = /[!-<>-\x7f]+/y;
const VALUE = /[\w.-]*/y;
const SINGLE_BYTE_MARKUP = ['utf-8', 'iso-8859-1', 'us-ascii'];
const DOUBLE_BYTE_MARKUP = ['utf-16', 'utf-16le', 'utf-16be'];

/** Checks a declaration from `<?xml` to `?>`, also against the encoding of the bytes when that is known. */
export function readXmlDeclaration(
  text: string,
  span: Span,
  actual: Encoding | undefined,
): { standalone: boolean } {
  const body = text.slice(0, span.end - '?>'.length);
  const version = readSetting(body, span.start + '<?xml'.length);
  if (version?.name !== 'version') throw malformed(version?.start ?? span.start + '<?xml'.length);

  const second = readSetting(body, version.end);
  const encoding = second?.name === 'encoding' ? second : undefined;
  if (encoding && !/^[a-z]/i.test(encoding.value)) throw malformed(encoding.valueStart);

  const standalone = encoding ? readSetting(body, encoding.end) : second;
  if (standalone) checkStandalone(body, standalone);
  if (encoding) checkEncoding(encoding, actual);
  return { standalone: standalone?.value === 'yes' };
}

function checkStandalone(body: string, { name, start, value, valueStart, end }: Setting): void {
  if (name !== 'standalone') throw malformed(start);
  if (value !== 'yes' && value !== 'no') throw malformed(valueStart);
  if (skipSpace(body, end) < body.length) throw malformed(skipSpace(body, end));
}

function checkEncoding({ value, valueStart }: Setting, actual: Encoding | undefined): void {
  const name = value.toLowerCase();
  if (![...SINGLE_BYTE_MARKUP, ...DOUBLE_BYTE_MARKUP].includes(name))
    throw new Rejection(UNKNOWN_ENCODING, valueStart);
  if (actual === undefined) return;
  const fitting = isUtf16(actual) ? ['utf-16', actual] : SINGLE_BYTE_MARKUP;
  if (!fitting.includes(name)) throw new Rejection(WRONG_ENCODING, valueStart);
}

function readSetting(body: string, from: number): Setting | undefined {
  const start = skipSpace(body, from);
  if (start === body.length) return undefined;
  const nameEnd = skipPattern(body, start, NAME);
  if (start === from || nameEnd === start) throw malformed(start);
  const equals = skipSpace(body, nameEnd);
  if (body[equals] !== '=') throw malformed(equals);
  const quote = skipSpace(body, equals + 1);
  if (body[quote] !== '"' && body[quote] !== "'") throw malformed(quote);
  const valueStart = quote + 1;
  const valueEnd = skipPattern(body, valueStart, VALUE);
  if (body[valueEnd] !== body[quote]) throw malformed(valueEnd);
  return {
    name: body.slice(start, nameEnd),
    start,
    value: body.slice(valueStart, valueEnd),
    valueStart,
    end: valueEnd + 1,
  };
}

function malformed(offset: number): Rejection {
  return new Rejection('XML declaration not well-formed', offset);
}
