import type { Span } from '../markup/tree';

/** Parts of a text, for asking quickly whether a span meets one of them. */
export class SpanSet {
  private readonly spans: { start: number; end: number }[] = [];

  constructor(spans: readonly Span[]) {
    for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
      const last = this.spans.at(-1);
      if (last && start <= last.end) last.end = Math.max(last.end, end);
      else this.spans.push({ start, end });
    }
  }

  get isEmpty(): boolean {
    return this.spans.length === 0;
  }

  /** Whether any part lies within the span, wholly or in part. */
  within({ start, end }: Span): boolean {
    let low = 0;
    let high = this.spans.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.spans[middle]?.end ?? Infinity) <= start) low = middle + 1;
      else high = middle;
    }
    return (this.spans[low]?.start ?? Infinity) < end;
  }
}
