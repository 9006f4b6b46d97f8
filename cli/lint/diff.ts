import path from 'node:path';
import { structuredPatch } from 'diff';
import { decodeBytes } from '../../core/markup';
import type { Terminal } from '../terminal';

const CONTEXT_LINES = 3;
/** Finding the shortest diff takes time in the square of this. Beyond it, the whole file is shown as replaced. */
const MOST_CHANGED_LINES = 5000;

/** A unified diff, as `git apply` and `patch -p1` take it. */
export function printDiff(name: string, before: Uint8Array, after: Uint8Array, terminal: Terminal): void {
  const [old, fixed] = [textOf(before), textOf(after)];
  const file = name.replaceAll(path.sep, '/').replace(/^(?:\.?\/)+/, '');
  const options = { context: CONTEXT_LINES, maxEditLength: MOST_CHANGED_LINES };
  const hunks = structuredPatch(file, file, old, fixed, '', '', options)?.hunks ?? [wholeFile(old, fixed)];
  const lines = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines: changes }) => [
    `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...changes,
  ]);
  terminal.printSource([`--- a/${file}`, `+++ b/${file}`, ...lines]);
}

function textOf(bytes: Uint8Array): string {
  const { text, bom } = decodeBytes(bytes);
  return bom ? `\ufeff${text}` : text;
}

function wholeFile(before: string, after: string) {
  const marked = (text: string, mark: string) => {
    const lines = text.replace(/\n$/, '').split('\n');
    const ending = text.endsWith('\n') ? [] : ['\\ No newline at end of file'];
    return { count: lines.length, lines: [...lines.map((line) => mark + line), ...ending] };
  };
  const [old, fixed] = [marked(before, '-'), marked(after, '+')];
  return {
    oldStart: 1,
    oldLines: old.count,
    newStart: 1,
    newLines: fixed.count,
    lines: [...old.lines, ...fixed.lines],
  };
}
