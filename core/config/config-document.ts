import { PROFILES, type Firmware } from '../facts/firmware';
import type { Target } from '../facts/target';
import type { MarkupDocument } from '../markup/document';
import type { Span } from '../markup/tree';

export interface Assignment {
  /** As it is spelt in the file. */
  readonly name: string;
  readonly value: string;
  readonly nameSpan: Span;
  readonly valueSpan: Span;
}

/** Every parameter that a file sets, in source order. Element names play no part: working files differ in them. */
export function assignmentsIn(document: MarkupDocument): Assignment[] {
  return document.elements
    .flatMap(({ attributes }) => attributes)
    .filter(({ name }) => name.includes('.'))
    .map(({ value, nameSpan, valueSpan }) => ({
      name: document.text.slice(nameSpan.start, nameSpan.end),
      value,
      nameSpan,
      valueSpan: valueSpan ?? nameSpan,
    }));
}

/** The parameters that we check. All others are left alone. */
export function isAppParameter(name: string): boolean {
  return /^(?:mb|apps)\./i.test(name);
}

/** The oldest profile whose own files have this file's root element. */
export function firmwareOfRoot({ elements: [root] }: MarkupDocument): Firmware | undefined {
  return PROFILES.find(({ configRoot }) => configRoot.toLowerCase() === root?.name);
}

/**
 * The profiles that a file is judged by, oldest first. A boot server holds files for several generations, so
 * targets older than the file's root element do not count. If that leaves none, the newest profile stands in.
 */
export function firmwareFor(document: MarkupDocument, targets: readonly Target[]): Firmware[] {
  const oldest = firmwareOfRoot(document);
  const possible = PROFILES.slice(oldest ? PROFILES.indexOf(oldest) : 0);
  const targeted = possible.filter(({ id }) => targets.some(({ firmware }) => firmware.id === id));
  return targeted.length > 0 ? targeted : possible.slice(-1);
}
