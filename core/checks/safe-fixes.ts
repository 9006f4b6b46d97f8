import type { Fix, MarkupDocument } from '../markup/document';
import { certainIf } from '../markup/edits';
import { SpanSet } from '../markup/span-set';
import { endNameOf, type Element } from '../markup/tree';
import { firstOverlap } from '../documents/templates/code';
import { namesPairedAcrossScopes, namesPairedWithCode } from '../documents/templates/pairing';
import type { Template } from '../documents/templates/template';
import type { PhoneDocument } from '../documents/read-document';
import { sourceOf } from './spelling';
import type { Report } from './topic';

/** Code of a language that has no dialect, or not the file's own. One that never ends matches without a group. */
const UNREAD_CODE =
  /\[%[^]*?(?:(%\])|$)|\{\{[^]*?(?:(\}\})|$)|\{%[^]*?(?:(%\})|$)|<%[^]*?(?:(%>)|$)|\$\{[^}]*(\})?|\B[#@](?:if|else ?if|foreach|for|while|set) ?(\().*/g;

/** Undefined for a fix that must not be offered. */
type Judge = (fix: Fix) => Fix | undefined;

/** Drops or makes guesses of the fixes that are right for the tree, but could be wrong for the page that is served. */
export function withSafeFixes(document: PhoneDocument, report: Report<string>): Report<string> {
  if (!('markup' in document)) return report;
  let judge: Judge | undefined;
  return (rule, span, message, ...fixes) => {
    if (fixes.length === 0) {
      report(rule, span, message);
      return;
    }
    judge ??= judgeOf(document.markup, 'template' in document ? document.template : undefined);
    report(rule, span, message, ...fixes.map(judge).filter((fix) => fix !== undefined));
  };
}

function judgeOf(markup: MarkupDocument, template: Template | undefined): Judge {
  const unread = unreadCode(markup.text);
  const printers = new SpanSet(template?.code.filter(({ prints }) => prints !== 'nothing') ?? []);
  const byName = new Map(markup.elements.map((element) => [element.start + 1, element]));
  const pairsInFile = template && pairingTest(template, markup);
  return (fix) => {
    const { edits } = fix;
    if (edits.some((edit) => unread.within(edit))) return undefined;
    const [first] = edits;
    const renamed = first && byName.get(first.start);
    if (renamed && !renamed.selfClosing) {
      if (pairsInFile?.(renamed) === false) return undefined;
      // Without its end tag it may be a word, such as <Ins>. A value that is printed in it may end it.
      const endName = endNameOf(renamed);
      const isCertain =
        endName !== undefined &&
        sourceOf(markup, endName).toLowerCase() === renamed.name &&
        unread.isEmpty &&
        !printers.within({ start: renamed.startTag.end, end: renamed.end });
      return certainIf(isCertain, fix);
    }
    // Unread code may have branches, so what pairs with what is not known.
    return certainIf(unread.isEmpty || !edits.some(({ text }) => text.startsWith('</')), fix);
  };
}

function unreadCode(text: string): SpanSet {
  const ended = [...text.matchAll(UNREAD_CODE)].filter((match) => match.slice(1).some(Boolean));
  return new SpanSet(ended.map(({ 0: { length }, index }) => ({ start: index, end: index + length })));
}

/** Whether the two tags of an element are partners whatever the code does. */
function pairingTest(template: Template, { elements }: MarkupDocument): (element: Element) => boolean {
  const loose = new Set([...namesPairedAcrossScopes(template, elements), ...namesPairedWithCode(template)]);
  return ({ name, start, endTag }) =>
    endTag !== undefined &&
    !loose.has(name) &&
    template.scopeAt(start) === template.scopeAt(endTag.start) &&
    !firstOverlap(template.includes, { start, end: endTag.start });
}
