/** A glyph being worked on. Each row is a string of `#` and `.`, and all have the same length. */
export interface Glyph {
  readonly rows: readonly string[];
  /** How many rows stand above the baseline. */
  readonly ascent: number;
}

export type Glyphs = ReadonlyMap<string, Glyph>;

export const widthOf = ({ rows }: Glyph): number => rows[0]?.length ?? 0;

export const hasInk = (line: string): boolean => line.includes('#');

export function transpose(lines: readonly string[]): string[] {
  return Array.from(lines[0] ?? '', (_, index) => lines.map((line) => line.charAt(index)).join(''));
}

function withoutBlankEnds(lines: readonly string[]): string[] {
  return lines.slice(lines.findIndex(hasInk), lines.findLastIndex(hasInk) + 1);
}

export function cropped({ rows, ascent }: Glyph): Glyph {
  return {
    rows: transpose(withoutBlankEnds(transpose(withoutBlankEnds(rows)))),
    ascent: ascent - rows.findIndex(hasInk),
  };
}

/** Lays `over` on `under`, with its left edge at `x`, which may be outside `under`. */
export function overlay(under: Glyph, over: Glyph, x: number): Glyph {
  const ascent = Math.max(under.ascent, over.ascent);
  const descent = Math.max(under.rows.length - under.ascent, over.rows.length - over.ascent);
  const left = Math.min(0, x);
  const width = Math.max(widthOf(under), x + widthOf(over)) - left;
  const inked = (glyph: Glyph, column: number, row: number): boolean =>
    glyph.rows[row - ascent + glyph.ascent]?.charAt(column + left) === '#';
  const rows = Array.from({ length: ascent + descent }, (_, row) =>
    Array.from({ length: width }, (_, column) =>
      inked(under, column, row) || inked(over, column - x, row) ? '#' : '.',
    ).join(''),
  );
  return { rows, ascent };
}
