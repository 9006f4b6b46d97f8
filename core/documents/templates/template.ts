import { firstAfter, shiftedBy, type Span } from '../../markup/tree';
import type { Code } from './code';
import { maskCode } from './mask';

/** The code of a template, and what follows from it for the markup around it. */
export class Template {
  /** The markup of all branches at once, each character at its offset in the template. */
  readonly masked: string;
  /** The code that may open or close elements, in order. */
  readonly includes: readonly Span[];
  /** Tags that are blank in `masked`, because code names or splits them. */
  readonly hiddenTags: readonly Span[];
  /** For each piece of code, the scope of the markup that follows it. */
  private readonly scopes: readonly number[];

  constructor(
    readonly text: string,
    readonly code: readonly Code[],
  ) {
    const { text: masked, hiddenTags } = maskCode(text, this.code);
    this.masked = masked;
    this.hiddenTags = hiddenTags;
    const printers = this.code.filter(({ prints }) => prints === 'markup');
    this.includes = [...printers, ...hiddenTags].sort((a, b) => a.end - b.end);
    this.scopes = scopesAfter(this.code);
  }

  /** Markup of one scope is printed together: it is in the same branch or loop body, or in none. */
  scopeAt(offset: number): number {
    return this.scopes[firstAfter(this.code, offset) - 1] ?? 0;
  }

  /** A part that begins and ends outside code, as a template of its own. */
  slice({ start, end }: Span): Template {
    const inside = this.code.slice(firstAfter(this.code, start), firstAfter(this.code, end));
    const code = inside.map((piece) => shiftedBy(piece, -start));
    return new Template(this.text.slice(start, end), code);
  }
}

function scopesAfter(code: readonly Code[]): number[] {
  const outer: number[] = [];
  let current = 0;
  let count = 0;
  return code.map(({ flow }) => {
    for (const step of flow) {
      if (step === 'enter') outer.push(current);
      // Leaving a block whose start went unnoticed still separates what is before from what is after.
      current = (step === 'leave' ? outer.pop() : undefined) ?? ++count;
    }
    return current;
  });
}
