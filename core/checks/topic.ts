import type { Fix, MarkupDocument } from '../markup/document';
import type { Element, Span } from '../markup/tree';
import type { CheckContext } from './context';
import type { Severity } from './finding';

export interface Rule {
  readonly severity: Severity;
  /** For the reference page: what the rule finds, and why that matters on a phone. Markdown. */
  readonly doc: string;
}

export type Report<Id extends string> = (rule: Id, span: Span, message: string, ...fixes: Fix[]) => void;

/** What a check is given: the markup, its destination, and a way to report the rules `Id`. */
export interface Inspection<Id extends string> {
  readonly markup: MarkupDocument;
  readonly context: CheckContext;
  readonly report: Report<Id>;
}

/** All topics share one pass over the elements. */
export interface Visitor {
  /** Called for each element, in source order. */
  readonly element?: (element: Element) => void;
  /** Called after the last element. */
  readonly end?: () => void;
}

/** Related rules, with the code that applies them. */
export interface Topic<Id extends string = string> {
  readonly title: string;
  readonly rules: Readonly<Record<Id, Rule>>;
  inspect(inspection: Inspection<Id>): Visitor;
}
