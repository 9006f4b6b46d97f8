/** One side of a comparison. */
export interface Contender<Result = unknown> {
  /** The timed work. Each call gets a new number, with which to vary its input. */
  work(turn: number): Result | Promise<Result>;
  /** Throws unless the result shows that the work was done. It is not timed. */
  verify(result: Result, turn: number): void | Promise<void>;
}

export interface Schedule {
  readonly rounds: number;
  /** Rounds before those that count. */
  readonly warmUps: number;
  /** In each round a side repeats its work for this long, so that it mostly pays for its own garbage. */
  readonly roundMs?: number;
}

/** Infers the type of the result from `work`, for `verify`. */
export const contender = <Result>(side: Contender<Result>): Contender => side;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

let turns = 0;

/**
 * Gives each side's milliseconds per call. The sides take turns, so that a busy moment hits all alike, and each is
 * set against the others of its own round: medians taken apart could come from a busy round and a quiet one.
 */
export async function race<const Sides extends readonly Contender[]>(
  sides: Sides,
  { rounds, warmUps, roundMs = 0 }: Schedule,
): Promise<{ [Index in keyof Sides]: number }> {
  const lanes = sides.map((side) => ({ side, times: new Array<number>() }));
  for (let round = -warmUps; round < rounds; round++) {
    for (const { side, times } of round % 2 === 0 ? lanes : lanes.toReversed()) {
      const time = await meanTime(side, roundMs);
      if (round >= 0) times.push(time);
    }
  }
  const paces = Array.from({ length: rounds }, (_, round) =>
    lanes.reduce((pace, { times }) => pace * (times[round] ?? NaN) ** (1 / lanes.length), 1),
  );
  const figures = lanes.map(
    ({ times }) => median(paces) * median(times.map((time, round) => time / (paces[round] ?? NaN))),
  );
  return figures as { [Index in keyof Sides]: number };
}

async function meanTime(side: Contender, roundMs: number): Promise<number> {
  let total = 0;
  let calls = 0;
  do {
    total += await timeOnce(side, turns++);
    calls++;
  } while (total < roundMs);
  return total / calls;
}

async function timeOnce(side: Contender, turn: number): Promise<number> {
  const start = performance.now();
  const result = await side.work(turn);
  const time = performance.now() - start;
  await side.verify(result, turn);
  return time;
}

/** The bytes in use after a full collection, on the heap and in buffers. */
export function liveBytes(): number {
  if (!globalThis.gc) throw new Error('Memory is measured only under node --expose-gc.');
  // The engine holds on to the text that was last matched, which would count as nobody's.
  /./.test('.');
  // Buffers that one collection finds dead are given back by the next.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
