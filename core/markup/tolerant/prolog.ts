import { skipPattern, skipSpace } from '../characters';
import { certainIf, fixOf, insertion, replacement } from '../edits';
import { readsAsAscii } from '../foreign-encoding';
import { readDoctype } from '../strict/doctype';
import { ENTITY_BOMB } from '../strict/entity-table';
import { attempt, Rejection, Scanner } from '../strict/scanner';
import { readXmlDeclaration, UNKNOWN_ENCODING, WRONG_ENCODING } from '../strict/xml-declaration';
import type { Declaration, Span } from '../tree';
import { span, type Context } from './context';

const DOCTYPE_OPEN = '<!DOCTYPE';
const UNTIL_SUBSET = /(?:"[^"]*"|'[^']*'|[^"'<>[]+){0,20}/y;
const ENCODING_NAME = /[\w.-]*/y;
const LOWER_CASE_KEYWORD = /^(<!doctype)(?:(\s+\S+\s+)(public|system))?/i;
const PLAIN_DECLARATION = /^<(?:\?xml|!doctype)\s[^<>]*>$/i;
const PUBLIC_ID_ONLY = /^<!DOCTYPE\s+\S+\s+PUBLIC\s+"[^"]*"(?=\s*>$)/;

/** Checks the place and the wording of the document's first XML declaration. */
export function checkXmlDeclaration(context: Context, declaration: Declaration): void {
  const { text, source } = context;
  const { start, end } = declaration;
  if (start > source.start) reportLateDeclaration(context, declaration);
  if (!text.startsWith('<?xml', start)) {
    const opening = span(start, start + '<?xml'.length);
    const fix = fixOf('Write xml in lower case', replacement(start, opening.end, '<?xml'));
    context.report('syntax', opening, 'The XML declaration is written in lower case. Write <?xml.', fix);
  }
  if (!text.endsWith('?>', end)) return;
  const outcome = attempt(() => readXmlDeclaration(text, declaration, source.encoding));
  if (outcome instanceof Rejection) reportBadDeclaration(context, declaration, outcome);
  else context.entities.standalone = outcome.standalone;
}

function reportLateDeclaration(context: Context, declaration: Declaration): void {
  const { start } = context.source;
  if (skipSpace(context.text, start) === declaration.start) {
    const message =
      'Nothing may come before the XML declaration, not even a blank line or a space. Remove the white space.';
    context.report(
      'misplaced-declaration',
      declaration,
      message,
      fixOf('Remove the white space', replacement(start, declaration.start, '')),
    );
    return;
  }
  const edits = [
    insertion(start, context.slice(declaration)),
    replacement(declaration.start, declaration.end, ''),
  ];
  const before = context.text
    .slice(start, declaration.start)
    .replace(/<!--[^]*?(?:-->|$)|<!doctype[^<>]*>/gi, '');
  // After anything else, the declaration may be quoted, or begin a second document.
  const followsComment = before.trim() === '';
  const message = 'Nothing may come before the XML declaration. Move it to the very start.';
  context.report(
    'misplaced-declaration',
    declaration,
    message,
    certainIf(followsComment, fixOf('Move the declaration to the start', ...edits)),
  );
}

function reportBadDeclaration(
  context: Context,
  declaration: Declaration,
  { message, offset }: Rejection,
): void {
  if (message === UNKNOWN_ENCODING || message === WRONG_ENCODING) {
    const where = span(offset, skipPattern(context.text, offset, ENCODING_NAME));
    const name = context.excerpt(where);
    const actual = context.source.encoding?.startsWith('utf-16') ? 'UTF-16' : 'UTF-8';
    const cause =
      message === WRONG_ENCODING
        ? `The page declares ${name}, but is saved as ${actual}.`
        : `The phone's XML parser knows UTF-8, UTF-16, ISO-8859-1 and US-ASCII, but not ${name}.`;
    const isTrue = message === WRONG_ENCODING || /^utf.?8$/i.test(name) || readsAsAscii(context.text, name);
    const fix = certainIf(isTrue, fixOf(`Declare ${actual}`, replacement(where.start, where.end, actual)));
    context.report('bad-encoding', where, `${cause} Save it as ${actual} and declare that.`, fix);
    return;
  }
  const written = context.slice(declaration);
  const straight = written.replace(/[“”„‘’]/g, '"');
  if (straight === written) {
    const cure = 'Write <?xml version="1.0" encoding="UTF-8"?>, in that order.';
    context.report(
      'syntax',
      span(offset, declaration.end),
      `The XML declaration is malformed from here. ${cure}`,
    );
  } else {
    const fix = fixOf('Use straight quotes', replacement(declaration.start, declaration.end, straight));
    context.report(
      'curly-quotes',
      declaration,
      'The XML declaration has curly quotes. Use straight ones: ".',
      fix,
    );
  }
}

/** Reads the document's doctype from `<!DOCTYPE`, in any case, and learns its entities. */
export function readFirstDoctype(context: Context, start: number): Declaration {
  const { text, entities } = context;
  const headEnd = skipPattern(text, start + DOCTYPE_OPEN.length, UNTIL_SUBSET);
  const isSimple = text[headEnd] === '>';
  // A scanner searches all of its text at the outset, so it gets no more than it needs.
  const scanner = new Scanner(isSimple ? text.slice(0, headEnd + 1) : text, start);
  const outcome = attempt(() => {
    scanner.expect(DOCTYPE_OPEN);
    if (!scanner.space()) throw scanner.unexpected();
    readDoctype(scanner, entities);
  });
  if (!isSimple) context.inDoubt = true;
  if (!(outcome instanceof Rejection)) return { kind: 'doctype', start, end: scanner.offset };

  const subset = text[headEnd] === '[' ? /\]\s*>/.exec(text.slice(headEnd)) : null;
  const end = subset ? headEnd + subset.index + subset[0].length : context.likelyEnd(start + 1);
  const doctype: Declaration = { kind: 'doctype', start, end };
  // Entities are judged as they will be once the doctype is mended.
  entities.incomplete = /\s(?:public|system)\s|\[/i.test(context.slice(doctype));
  reportBadDoctype(context, doctype, outcome);
  return doctype;
}

function reportBadDoctype(context: Context, doctype: Span, rejection: Rejection): void {
  if (rejection.message === ENTITY_BOMB) {
    context.inDoubt = true;
    return;
  }
  const written = context.slice(doctype);
  const rewrite = (title: string, text: string) =>
    fixOf(title, replacement(doctype.start, doctype.end, text));
  const capitalized = written.replace(
    LOWER_CASE_KEYWORD,
    (_, open: string, name?: string, keyword?: string) =>
      open.toUpperCase() + (name ?? '') + (keyword ?? '').toUpperCase(),
  );
  const straight = written.replace(/[“”„]/g, '"');
  if (capitalized !== written) {
    const message = 'XML knows the words DOCTYPE, PUBLIC and SYSTEM only in capitals. Write them so.';
    context.report('syntax', doctype, message, rewrite('Write the keywords in capitals', capitalized));
  } else if (straight !== written && !written.includes('[')) {
    context.report(
      'curly-quotes',
      doctype,
      'The doctype has curly quotes. Use straight ones: ".',
      rewrite('Use straight quotes', straight),
    );
  } else if (PUBLIC_ID_ONLY.test(written)) {
    const message =
      'In XML a PUBLIC doctype also needs the address of its DTD. Add it, or write <!DOCTYPE html>.';
    context.report(
      'syntax',
      doctype,
      message,
      rewrite('Add an empty address', written.replace(PUBLIC_ID_ONLY, '$& ""')),
    );
  } else {
    const where = rejection.offset < doctype.end ? span(rejection.offset, doctype.end) : doctype;
    context.report(
      'syntax',
      where,
      `The doctype is malformed (${rejection.message}). The phone needs none, and <!DOCTYPE html> will do.`,
    );
  }
}

/** A second XML declaration or doctype, a doctype after the root has begun, or either in a fragment. */
export function reportSurplusDeclaration(context: Context, declaration: Declaration): void {
  const what = declaration.kind === 'doctype' ? 'doctype' : 'XML declaration';
  const cause = context.source.fragment
    ? `Pushed content can hold no ${what}.`
    : `A page has at most one ${what}, at its top.`;
  const isWhole = context.text.endsWith('>', declaration.end) && !context.slice(declaration).includes('[');
  // A broken one may have swallowed text, and one in the middle of other markup may be keeping it apart.
  const isPlain =
    PLAIN_DECLARATION.test(context.slice(declaration)) &&
    /^[\s>]?$/.test(context.text.charAt(declaration.start - 1));
  const fix = isWhole
    ? certainIf(isPlain, fixOf(`Remove the ${what}`, replacement(declaration.start, declaration.end, '')))
    : undefined;
  context.report('misplaced-declaration', declaration, `${cause} Remove this one.`, fix);
}
