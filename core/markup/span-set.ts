import { firstAfter, type Span } from './tree';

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
    return (this.spans[firstAfter(this.spans, start)]?.start ?? Infinity) < end;
  }
}
