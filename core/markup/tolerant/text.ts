import { fixOf, replacement } from '../edits';
import type { Text } from '../tree';
import { span, type Context } from './context';
import { decodeReferences } from './references';

export function readText(context: Context, start: number, end: number): Text {
  for (let at = context.cdataEnd.from(start); at < end; at = context.cdataEnd.from(at + 1)) {
    const fix = fixOf('Replace > with &gt;', replacement(at + 2, at + 3, '&gt;'));
    context.report(
      'syntax',
      span(at, at + 3),
      '"]]>" may only end a CDATA section. Write ]]&gt; instead.',
      fix,
    );
  }
  return { kind: 'text', start, end, value: decodeReferences(context, start, end), cdata: false };
}

export function reportRawLessThan(context: Context, offset: number): void {
  const fix = fixOf('Replace < with &lt;', replacement(offset, offset + 1, '&lt;'));
  context.report(
    'raw-less-than',
    span(offset, offset + 1),
    'In XML, "<" begins a tag. Write &lt; for a plain "<".',
    fix,
  );
}
