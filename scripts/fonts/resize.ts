import { transpose, widthOf, type Glyph } from './glyph';

const PENALTY = { lostRun: 12, thinnedStroke: 3, brokenJoin: 10, lostSymmetry: 6 };

/** Every way to show `from` lines as `to` lines, in order, by dropping some or by doubling some. */
function* selections(from: number, to: number, first = 0): Generator<number[]> {
  if (first === from) {
    if (to === 0) yield [];
    return;
  }
  const remaining = from - first;
  const counts = to === remaining ? [1] : to < remaining ? [1, 0] : [1, 2];
  for (const count of counts.filter((candidate) => candidate <= to)) {
    for (const rest of selections(from, to - count, first + 1)) {
      yield [...Array<number>(count).fill(first), ...rest];
    }
  }
}

/** How much a selection distorts the runs of ink and of paper along one line that crosses it. */
function runDamage(crossing: string, selection: readonly number[]): number {
  let damage = 0;
  for (const { 0: run, index } of crossing.matchAll(/#+|\.+/g)) {
    const length = selection.filter((line) => line >= index && line < index + run.length).length;
    const isInk = run.startsWith('#');
    const isMargin = !isInk && (index === 0 || index + run.length === crossing.length);
    if (length === run.length) continue;
    if (length === 0) damage += isMargin ? PENALTY.thinnedStroke : PENALTY.lostRun;
    else if (isInk && Math.min(length, run.length) <= 2 && run.length + length <= 5) {
      damage += PENALTY.thinnedStroke;
    } else damage += Math.abs(length - run.length) / run.length;
  }
  return damage;
}

/** Counts the runs of ink that touch nothing in the line before, which rises when a diagonal breaks. */
function looseRuns(lines: readonly string[]): number {
  return lines.flatMap((line, at) =>
    [...line.matchAll(/#+/g)].filter(
      ({ 0: run, index }) =>
        !lines[at - 1]?.slice(Math.max(0, index - 1), index + run.length + 1).includes('#'),
    ),
  ).length;
}

const isSymmetric = (lines: readonly string[]): boolean => lines.join() === lines.toReversed().join();

/** Scaling would blur the strokes, so this drops or doubles the lines whose change shows least. */
function resizeLines(lines: readonly string[], count: number): readonly string[] {
  const crossings = transpose(lines);
  let best = { lines, damage: Infinity };
  for (const selection of selections(lines.length, count)) {
    const candidate = selection.map((index) => lines[index] ?? '');
    const damage =
      crossings.reduce((sum, crossing) => sum + runDamage(crossing, selection), 0) +
      Math.max(0, looseRuns(candidate) - looseRuns(lines)) * PENALTY.brokenJoin +
      (isSymmetric(lines) && !isSymmetric(candidate) ? PENALTY.lostSymmetry : 0);
    if (damage < best.damage) best = { lines: candidate, damage };
  }
  return best.lines;
}

export function withWidth(glyph: Glyph, width: number): Glyph {
  if (width === widthOf(glyph)) return glyph;
  return { ...glyph, rows: transpose(resizeLines(transpose(glyph.rows), width)) };
}

/** Resizes the part above the baseline. A glyph that does not reach down to the baseline moves instead. */
export function withAscent(glyph: Glyph, ascent: number): Glyph {
  const { rows } = glyph;
  if (rows.length < glyph.ascent) return { rows, ascent };
  const upper = resizeLines(rows.slice(0, glyph.ascent), ascent);
  return { rows: [...upper, ...rows.slice(glyph.ascent)], ascent: upper.length };
}

export function withDescent({ rows, ascent }: Glyph, descent: number): Glyph {
  if (ascent <= 0) return { rows, ascent: rows.length - descent };
  return { rows: [...rows.slice(0, ascent), ...resizeLines(rows.slice(ascent), descent)], ascent };
}
