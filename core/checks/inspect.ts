import type { MarkupDocument } from '../markup/document';
import type { Element, Span } from '../markup/tree';
import type { CheckContext } from './context';
import { Holes } from '../documents/holes';
import { TOPICS } from './rules';
import { SpanSet } from '../markup/span-set';
import type { Report, Visitor } from './topic';
import { XML } from './topics/xml';

const BATCH = 512;

/** Applies the rules for pages. `holeSpans` are the parts that template code decides. */
export function inspectMarkup(
  markup: MarkupDocument,
  context: CheckContext,
  report: Report<string>,
  holeSpans: readonly Span[] = [],
): void {
  const holes = new Holes([...holeSpans, ...halfTyped(markup)]);
  const visitors = TOPICS.flatMap(
    (topic) =>
      topic.inspect?.({ markup, context, holes, report: topic === XML ? report : outside(holes, report) }) ??
      [],
  );
  visitElements(markup.elements, visitors);
  for (const visitor of visitors) visitor.end?.();
}

/**
 * The visitors take turns over a batch of elements. Changing between them for each element takes the processor
 * nearly twice as long, and a large page does not stay in its cache from one visitor to the next.
 */
function visitElements(elements: readonly Element[], visitors: readonly Visitor[]): void {
  const queues = visitors.map(({ names, element: visit }) => ({ names, visit, named: new Array<Element>() }));
  const queuesByName = new Map<string, Element[][]>();
  for (const { names = [], named } of queues) {
    for (const name of names) queuesByName.set(name, [...(queuesByName.get(name) ?? []), named]);
  }
  for (let first = 0; first < elements.length; first += BATCH) {
    const batch = elements.slice(first, first + BATCH);
    for (const element of batch) {
      const waiting = queuesByName.get(element.name);
      if (waiting) for (const named of waiting) named.push(element);
    }
    for (const { names, visit, named } of queues) {
      if (visit) for (const element of names ? named : batch) visit(element);
      named.length = 0;
    }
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
