import type { LineMap } from '../../markup/line-map';
import type { Span } from '../../markup/tree';

/** Where a finding is, as people and other tools count: from 1. */
export function placeOf({ start, end }: Span, lines: LineMap) {
  const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
  return { line: from.line + 1, column: from.column + 1, endLine: to.line + 1, endColumn: to.column + 1 };
}
