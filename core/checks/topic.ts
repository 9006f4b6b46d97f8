import type { ParameterName } from '../facts/parameters';
import type { Fix, MarkupDocument } from '../markup/document';
import type { Element, Span } from '../markup/tree';
import type { FileReader } from '../base/ports';
import type { CheckContext } from './context';
import type { PhoneDocument } from '../documents/read-document';
import type { DocumentKind } from '../documents/kinds';
import type { Severity } from '../facts/severity';
import type { Holes } from '../documents/holes';

/** Shown on the reference page, and run by the tests: `bad` breaks the rule and `good` does not. */
export interface Example {
  /** For a page, the `<html>` around it may be left out. */
  readonly bad: string;
  readonly good: string;
  /** Defaults to `page`. */
  readonly kind?: DocumentKind;
  readonly model?: string;
  readonly firmware?: string;
  readonly idle?: boolean;
  readonly parameters?: Readonly<Partial<Record<ParameterName, string>>>;
  /** The name of the example's own file, where that matters. */
  readonly fileName?: string;
  /** The files beside it, by relative path. */
  readonly files?: () => Readonly<Record<string, string | Uint8Array>>;
  /** What a crawl could not load, and why, by relative address. */
  readonly failures?: Readonly<Record<string, string>>;
  /** The headers that a server sends with it. */
  readonly headers?: CheckContext['headers'];
  /** Makes the real document of a text that cannot be printed as it is, such as a huge one. */
  readonly expand?: (text: string) => string | Uint8Array;
  /** A sentence that tells the reader what `files` or `expand` stand for. Markdown. */
  readonly note?: string;
}

export interface Rule {
  readonly severity: Severity;
  /** For the reference page: what the rule finds, and why that matters on a phone. Markdown. */
  readonly doc: string;
  readonly example: Example;
}

export type Report<Id extends string> = (rule: Id, span: Span, message: string, ...fixes: Fix[]) => void;

/** What a check is given: the markup, its destination, and a way to report the rules `Id`. */
export interface Inspection<Id extends string> {
  readonly markup: MarkupDocument;
  readonly context: CheckContext;
  readonly holes: Holes;
  readonly report: Report<Id>;
}

/** The same for a check that has to wait, for other files or for code that is loaded on demand. */
export interface AsyncInspection<Id extends string> {
  readonly document: PhoneDocument;
  readonly context: CheckContext;
  readonly holes: Holes;
  readonly files: FileReader;
  readonly report: Report<Id>;
}

/** One topic's way through the elements. */
export interface Visitor {
  /** Spares `element` the calls for elements of other names. */
  readonly names?: readonly string[];
  /** Called for each element, in source order. */
  readonly element?: (element: Element) => void;
  /** Called after the last element. */
  readonly end?: () => void;
}

/** Related rules, with the code that applies them. Rules for other kinds than pages are applied by their kind. */
export interface Topic<Id extends string = string> {
  readonly title: string;
  readonly rules: Readonly<Record<Id, Rule>>;
  /** Looks at the markup of a page, also when that stands in a template or a push. */
  inspect?(inspection: Inspection<Id>): Visitor;
  /** Called for documents of every kind. */
  inspectAsync?(inspection: AsyncInspection<Id>): Promise<void>;
}
