import { INPUT_LIMITS } from '../facts/limits';
import { takeCensus } from './census';
import type { MarkupDocument, MarkupProblem, ParseOptions, XmlError } from './document';
import { byteLength, decodeBytes } from './encoding';
import { sourceOfBytes, sourceOfText, type Source } from './source';
import { ENTITY_BOMB } from './strict/entity-table';
import { strictVerdict, xmlErrorAt } from './strict/verdict';
import { checkBytes, checkCharacters } from './tolerant/bad-characters';
import { buildTree, type Tree } from './tolerant/build-tree';
import { withDoubtsSpread } from './tolerant/certainty';
import { Context, TooManyItems } from './tolerant/context';
import { checkRoot } from './tolerant/root';
import { buildWellNested } from './tolerant/well-nested';

const MEGABYTES = `${String(INPUT_LIMITS.documentBytes / 1024 / 1024)} MB`;

/** Never fails: any text gives a tree, its mistakes, and the phone's verdict. */
export function parseMarkup(text: string, options: ParseOptions = {}): MarkupDocument {
  return isTooLarge(text) ? tooLarge(text) : parse(sourceOfText(text, options));
}

/** Like `parseMarkup`, for the bytes that the phone would get. Offsets are into the decoded text. */
export function parseBytes(bytes: Uint8Array, options: ParseOptions = {}): MarkupDocument {
  return bytes.length > INPUT_LIMITS.documentBytes
    ? tooLarge('')
    : parse(sourceOfBytes(decodeBytes(bytes), options));
}

function parse(source: Source): MarkupDocument {
  try {
    return read(source);
  } catch (error) {
    if (!(error instanceof TooManyItems)) throw error;
    const cause = `The page has more than ${INPUT_LIMITS.markupItems.toLocaleString('en')} tags, attributes and mistakes`;
    return refused(source.text, cause, 'too much markup');
  }
}

function read(source: Source): MarkupDocument {
  const hopeful = new Context(source);
  const tree = buildWellNested(hopeful);
  if (tree) return judge(hopeful, tree);
  const context = new Context(source);
  return judge(context, buildTree(context));
}

function judge(context: Context, { children, elements, tooDeep }: Tree): MarkupDocument {
  const { source } = context;
  if (!source.fragment) checkRoot(context, children);
  checkBytes(context);
  const census = takeCensus(source.text);
  checkCharacters(context, census, elements);
  if (tooDeep) {
    const message = `Elements are nested more than ${String(INPUT_LIMITS.nesting)} deep, so the rest is not read. Close or flatten them.`;
    context.report('limit', tooDeep.startTag, message);
  }

  // The tolerant reading notices everything that expat could reject, so a clean page is read only once.
  let verdict = context.inDoubt ? strictVerdict(source) : undefined;
  if (tooDeep) verdict ??= xmlErrorAt(source, tooDeep.start, 'elements nested too deeply');
  const { text } = context;
  const problems = withDoubtsSpread(context);
  if (verdict && problems.every(({ kind }) => kind === 'dropped-entity'))
    problems.push(strictOnlyProblem(text, verdict));
  problems.sort((a, b) => a.start - b.start);
  return { text, census, children, elements, problems, verdict };
}

/** Only the strict pass looks inside declared entities, and knows which letters an encoding allows in names. */
function strictOnlyProblem(text: string, { message, offset }: XmlError): MarkupProblem {
  const where = { start: offset, end: Math.min(offset + 1, text.length) };
  return message === ENTITY_BOMB
    ? {
        kind: 'limit',
        ...where,
        message: `The doctype's entities expand to more than ${MEGABYTES}, or nest too deeply. Write the text out.`,
      }
    : {
        kind: 'syntax',
        ...where,
        message: `The phone's XML parser stops here: ${message}. Check the name or the declared entity at this place.`,
      };
}

function isTooLarge(text: string): boolean {
  const limit = INPUT_LIMITS.documentBytes;
  // A code unit takes from one to three bytes in UTF-8.
  return text.length > limit || (text.length * 3 > limit && byteLength(text) > limit);
}

function tooLarge(text: string): MarkupDocument {
  return refused(text, `The page is larger than ${MEGABYTES}`, `page larger than ${MEGABYTES}`);
}

function refused(text: string, cause: string, verdict: string): MarkupDocument {
  const message = `${cause}, so it is not read. Split it into several pages.`;
  return {
    text,
    census: takeCensus(''),
    children: [],
    elements: [],
    problems: [{ kind: 'limit', start: 0, end: 0, message }],
    verdict: { line: 1, column: 0, offset: 0, message: verdict },
  };
}
