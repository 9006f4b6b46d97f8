import type { MarkupDocument } from '../markup/document';
import { LineMap } from '../markup/line-map';
import type { Comment, Node } from '../markup/tree';

/** Lines are counted from 0. The first stays visible, and the last is hidden. */
interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: 'comment' | 'region';
}

/** At most one per line, in source order. */
export function folds({ text, children }: MarkupDocument): Fold[] {
  const lines = new LineMap(text);
  const lineAt = (offset: number): number => lines.positionAt(offset).line;
  const byLine = new Map<number, Fold>();
  const openRegions: number[] = [];

  function add(start: number, endLine: number, kind?: Fold['kind']): void {
    const startLine = lineAt(start);
    if (endLine > startLine) byLine.set(startLine, { startLine, endLine, ...(kind && { kind }) });
  }

  function addComment({ value, start, end }: Comment): void {
    const region = /^\s*#endregion\b/.test(value) ? openRegions.pop() : undefined;
    if (region !== undefined) add(region, lineAt(end), 'region');
    else if (/^\s*#region\b/.test(value)) openRegions.push(start);
    else add(start, lineAt(end), 'comment');
  }

  function visit(node: Node): void {
    if (node.kind === 'comment') addComment(node);
    if (node.kind !== 'element') return;
    if (node.endTag) add(node.start, lineAt(node.endTag.start) - 1);
    else if (node.selfClosing) add(node.start, lineAt(node.end));
    node.children.forEach(visit);
  }

  children.forEach(visit);
  return [...byLine.values()].sort((a, b) => a.startLine - b.startLine);
}
