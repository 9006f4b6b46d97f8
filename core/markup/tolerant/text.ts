import { fixOf, replacement } from '../edits';
import { span, type Context } from './context';
import { decodeReferences } from './references';
import { startsSoundReference } from './sound-text';

export function readText(context: Context, start: number, end: number): void {
  for (let at = context.cdataEnd.from(start); at < end; at = context.cdataEnd.from(at + 1)) {
    const fix = fixOf('Replace > with &gt;', replacement(at + 2, at + 3, '&gt;'));
    context.report(
      'syntax',
      span(at, at + 3),
      '"]]>" may only end a CDATA section. Write ]]&gt; instead.',
      fix,
    );
  }
  if (hasOnlySoundReferences(context, start, end)) return;
  context.nodes.addLeaf({
    kind: 'text',
    start,
    end,
    value: decodeReferences(context, start, end),
    cdata: false,
  });
}

function hasOnlySoundReferences({ text, ampersand }: Context, start: number, end: number): boolean {
  for (let at = ampersand.from(start); at < end; at = ampersand.from(at + 1)) {
    if (startsSoundReference(text, at)) continue;
    ampersand.rewind();
    return false;
  }
  return true;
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
