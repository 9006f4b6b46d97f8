/** Both are counted from 0, and the column in UTF-16 code units, as editors count. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Converts between offsets and positions. LF, CRLF and CR each end a line. */
export class LineMap {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.starts.push(lineEnd.lastIndex);
  }

  positionAt(offset: number): Position {
    const target = Math.max(0, Math.min(offset, this.text.length));
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.startOf(middle) <= target) low = middle;
      else high = middle - 1;
    }
    return { line: low, column: target - this.startOf(low) };
  }

  /** A column past the end of its line means the end of that line. */
  offsetAt({ line, column }: Position): number {
    if (line < 0) return 0;
    return Math.min(this.startOf(line) + Math.max(0, column), this.endOf(line));
  }

  private startOf(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  private endOf(line: number): number {
    const next = this.starts[line + 1];
    if (next === undefined) return this.text.length;
    return next - (this.text.endsWith('\r\n', next) ? 2 : 1);
  }
}
