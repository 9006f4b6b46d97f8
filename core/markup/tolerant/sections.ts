import { isSpace, skipName, startsName } from '../characters';
import { certainIf, fixOf, insertion, replacement } from '../edits';
import type { Comment, Declaration, Text } from '../tree';
import { span, type Context } from './context';

const COMMENT_OPEN = '<!--';
const CDATA_OPEN = '<![CDATA[';

export function readComment(context: Context, start: number): Comment {
  const { text } = context;
  const bodyStart = start + COMMENT_OPEN.length;
  const close = context.commentEnd.from(bodyStart);
  if (close === text.length) {
    const end = context.likelyEnd(bodyStart);
    context.report('unterminated', span(start, bodyStart), 'This comment never ends. End it with "-->".');
    context.ambiguous.push(span(start, text.length));
    return { kind: 'comment', start, end, value: text.slice(bodyStart, end) };
  }
  const value = text.slice(bodyStart, close);
  const hyphens = value.search(/-(?:-|$)/);
  if (hyphens >= 0) {
    const where = span(bodyStart + hyphens, bodyStart + hyphens + 2);
    if (value.includes(COMMENT_OPEN)) {
      context.report(
        'unterminated',
        span(start, bodyStart),
        'This comment runs into the next one. End it with "-->".',
      );
    } else {
      const fix = fixOf(
        'Put spaces between the hyphens',
        replacement(bodyStart, close, value.replace(/-(?=-|$)/g, '- ')),
      );
      context.report(
        'syntax',
        where,
        'XML allows no "--" inside a comment. Put a space between the hyphens.',
        // A browser ends a comment at these, and shows what follows.
        certainIf(!/^-?>|--!>/.test(value), fix),
      );
    }
  }
  return { kind: 'comment', start, end: close + '-->'.length, value };
}

/** Reads from `<![CDATA[`, in any case. */
export function readCdata(context: Context, start: number): Text {
  const { text } = context;
  const bodyStart = start + CDATA_OPEN.length;
  const close = context.cdataEnd.from(bodyStart);
  if (close === text.length) {
    const end = context.lessThan.from(bodyStart);
    context.report(
      'unterminated',
      span(start, bodyStart),
      'This CDATA section never ends. End it with "]]>".',
    );
    context.ambiguous.push(span(start, text.length));
    return { kind: 'text', start, end, value: text.slice(bodyStart, end), cdata: true };
  }
  if (!text.startsWith(CDATA_OPEN, start)) {
    const fix = fixOf('Write CDATA in capitals', replacement(start, bodyStart, CDATA_OPEN));
    context.report(
      'syntax',
      span(start, bodyStart),
      'XML knows CDATA only in capitals. Write <![CDATA[.',
      fix,
    );
  }
  return { kind: 'text', start, end: close + ']]>'.length, value: text.slice(bodyStart, close), cdata: true };
}

/** Reads from `<?`. What an XML declaration says is left to the caller. */
export function readInstruction(context: Context, start: number): Declaration {
  const { text } = context;
  const targetEnd = skipName(text, start + 2);
  const isXml = text.slice(start + 2, targetEnd).toLowerCase() === 'xml';
  const kind = isXml ? 'xml-declaration' : 'instruction';
  const close = context.instructionEnd.from(targetEnd);
  if (close === text.length || (isXml && close > context.lessThan.from(targetEnd))) {
    const end = context.likelyEnd(targetEnd);
    const fix = isXml && text[end - 1] === '>' ? fixOf('Add the ?', insertion(end - 1, '?')) : undefined;
    context.report('unterminated', span(start, targetEnd), 'This "<?" never ends. End it with "?>".', fix);
    if (!isXml) context.ambiguous.push(span(start, text.length));
    return { kind, start, end };
  }
  if (!startsName(text, start + 2) || (close > targetEnd && !isSpace(text.charCodeAt(targetEnd)))) {
    const message =
      'After "<?" comes a name and then a space, as in <?xml version="1.0"?>. Server code must be run before the phone gets the page.';
    context.report('syntax', span(start, targetEnd), message);
  }
  return { kind, start, end: close + '?>'.length };
}

/** Reads from a `<!` that begins nothing known. */
export function readBrokenComment(context: Context, start: number): Comment {
  const end = context.likelyEnd(start + 2);
  const message =
    '"<!" must begin a comment (<!-- … -->), a CDATA section or the doctype. Write &lt; for a plain "<".';
  context.report('syntax', span(start, start + 2), message);
  return { kind: 'comment', start, end, value: context.text.slice(start + 2, end) };
}
