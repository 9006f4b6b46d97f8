import type { MarkupDocument, MarkupProblem } from '../../markup/document';
import { isEmptyElement } from '../../markup/tolerant/html-habits';
import type { Element } from '../../markup/tree';
import { firstOverlap } from './code';
import { withoutInertSections } from './dialects';
import type { Template } from './template';

const TAG_NAME = /^<\/?([\w:.-]+)/;
const END_TAGS = /<\/([\w:.-]+)/g;

/**
 * Tells whether a tag lacks its partner whatever the branches and includes of the template do. `isWhole` says that no
 * other file continues it, as with the content of a push.
 */
export function pairingJudge(
  template: Template,
  markup: MarkupDocument,
  isWhole: boolean,
): (problem: MarkupProblem) => boolean {
  const { elements, text } = markup;
  const loose = namesPairedAcrossScopes(template, elements);
  const printed = namesPairedWithCode(template);
  const byTag = new Map<number, Element>();
  for (const element of elements) {
    byTag.set(element.start, element);
    if (element.endTag) byTag.set(element.endTag.start, element);
  }
  const hasInclude = (start: number, end: number): boolean =>
    !!firstOverlap(template.includes, { start, end });
  const isWholePage = isWhole || elements.some(({ name }) => name === 'html');
  const outermost = markup.children.filter((node) => node.kind === 'element');

  return ({ kind, start, end, fix }) => {
    const element = byTag.get(start);
    const name = TAG_NAME.exec(text.slice(start, end))?.[1]?.toLowerCase() ?? '';
    if (isEmptyElement(name) && !loose.has(name)) return true;
    const moved =
      fix?.edits.flatMap((edit) => [...edit.text.matchAll(END_TAGS)].map((tag) => tag[1] ?? '')) ?? [];
    if (
      [name, ...moved]
        .map((involved) => involved.toLowerCase())
        .some((involved) => loose.has(involved) || printed.has(involved))
    )
      return false;
    if (element && kind === 'unclosed-element') {
      // What is still open at the end of the file is for the next part of the page to close.
      const limit = latestEndOf(element) ?? (isWhole ? text.length : undefined);
      return limit !== undefined && !hasInclude(start, limit);
    }
    if (element) return !hasInclude(element.start, start);
    const parent = firstOverlap(outermost, { start, end });
    return (isWholePage || parent !== undefined) && !hasInclude(0, start);
  };
}

/** Where the end tag that an element lacks would have to come at the latest. Undefined if that is in another file. */
export function latestEndOf({ parent }: Element): number | undefined {
  let outer = parent;
  while (outer && !outer.endTag) outer = outer.parent;
  return outer?.endTag?.start;
}

/** The names of which some piece of code holds more start tags than end tags, or fewer. */
export function namesPairedWithCode({ text, code }: Template): Set<string> {
  const names = new Set<string>();
  for (const { start, end } of code) {
    const balances = new Map<string, number>();
    for (const { 1: slash, 2: written = '' } of text.slice(start + 1, end).matchAll(/<(\/?)([a-z]\w*)/gi)) {
      const name = written.toLowerCase();
      balances.set(name, (balances.get(name) ?? 0) + (slash ? -1 : 1));
    }
    for (const [name, balance] of balances) if (balance !== 0) names.add(name);
  }
  return names;
}

/** The names that one scope opens more often than it closes, while another does the reverse. */
export function namesPairedAcrossScopes(template: Template, elements: readonly Element[]): Set<string> {
  const balances = new Map<string, Map<number, number>>();
  const count = (name: string, offset: number, change: number): void => {
    const byScope = balances.get(name) ?? new Map<number, number>();
    const scope = template.scopeAt(offset);
    balances.set(name, byScope.set(scope, (byScope.get(scope) ?? 0) + change));
  };
  for (const { name, start, selfClosing } of elements) if (!selfClosing) count(name, start, 1);
  const live = withoutInertSections(template.masked);
  for (const { 1: name = '', index } of live.matchAll(END_TAGS)) count(name.toLowerCase(), index, -1);

  const isLoose = (values: number[]): boolean => values.some((n) => n > 0) && values.some((n) => n < 0);
  return new Set([...balances].filter(([, byScope]) => isLoose([...byScope.values()])).map(([name]) => name));
}
