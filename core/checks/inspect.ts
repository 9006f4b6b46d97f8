import type { MarkupDocument } from '../markup/document';
import type { Element, Span } from '../markup/tree';
import type { CheckContext } from './context';
import { Holes } from '../documents/holes';
import { TOPICS } from './rules';
import { SpanSet } from '../markup/span-set';
import { onMicrobrowsers } from './targets';
import type { Report, Visitor } from './topic';
import { VVX_PAGES } from './topics/vvx';
import { XML } from './topics/xml';

/** Applies the rules for pages. `holeSpans` are the parts that template code decides. */
export function inspectMarkup(
  markup: MarkupDocument,
  context: CheckContext,
  report: Report<string>,
  holeSpans: readonly Span[] = [],
): void {
  const holes = new Holes([...holeSpans, ...halfTyped(markup)]);
  const drawn = onMicrobrowsers(context);
  const guarded = outside(holes, report);
  const visitors = TOPICS.map((topic) => {
    const own = topic === VVX_PAGES ? context : drawn;
    return own && topic.inspect?.({ markup, context: own, holes, report: topic === XML ? report : guarded });
  }).filter((visitor) => visitor !== undefined);
  visitElements(markup.elements, visitors);
  for (const visitor of visitors) visitor.end?.();
}

/** Shows each element to the visitors that ask for it. */
function visitElements(elements: readonly Element[], visitors: readonly Visitor[]): void {
  const visitsByName = new Map<string, ((element: Element) => void)[]>();
  for (const element of elements) {
    const { name } = element;
    let visits = visitsByName.get(name);
    if (!visits) {
      visits = [];
      for (const { names, element: visit } of visitors)
        if (visit && (names?.includes(name) ?? true)) visits.push(visit);
      visitsByName.set(name, visits);
    }
    for (const visit of visits) visit(element);
  }
}

/** Drops the findings that lie on a hole, and the fixes that would write over one. */
export function outside(holes: Holes, report: Report<string>): Report<string> {
  if (holes.isEmpty) return report;
  return (rule, span, message, ...fixes) => {
    if (holes.within(span)) return;
    report(rule, span, message, ...fixes.filter(({ edits }) => !edits.some((edit) => holes.within(edit))));
  };
}

/** What an unfinished start tag is going to say is as unknown as the output of template code. */
function halfTyped({ problems, elements }: MarkupDocument): Span[] {
  const unfinished = new SpanSet(problems.filter(({ kind }) => kind === 'unterminated'));
  return unfinished.isEmpty
    ? []
    : elements.map(({ startTag }) => startTag).filter((tag) => unfinished.within(tag));
}
