import assert from 'node:assert/strict';
import { GCProfiler } from 'node:v8';
import { parseMarkup } from '../../core/markup/parse';
import { layoutPage } from '../../core/screen/layout/layout-page';
import { table } from '../lib/markdown';
import { main } from '../lib/programs';
import { contender, liveBytes, race } from './measure';
import { flat, pageOf, personRow, repeated } from './pages';
import { figure, megabytes, milliseconds, verdict } from './report';
import { parseAndCheck, TARGET } from './site';

const MOST_GROWTH = 12;

interface Shape {
  readonly name: string;
  /** How many units make the smaller page, of about 200 KB. */
  readonly units: number;
  readonly body: (units: number) => string;
}

const sentence = (index: number): string => `Message ${index} came in while you were at the caf&#233;. `;

/** Each is four levels of elements, so 120 of them stay just inside the limit on nesting. */
const nest = (depth: number): string =>
  '<table border="1"><tbody><tr><td>Floor</td><td>'.repeat(depth) +
  '</td></tr></tbody></table>'.repeat(depth);

const SHAPES: readonly Shape[] = [
  {
    name: 'Text',
    units: 890,
    body: (units) => repeated(units, (index) => `<p>${sentence(index).repeat(4)}</p>\n`),
  },
  {
    name: 'Rows',
    units: 1000,
    body: (units) => `<table><tbody>\n${repeated(units, personRow)}</tbody></table>`,
  },
  { name: 'Nested tables', units: 12, body: (units) => nest(units).repeat(228) },
  {
    name: 'Errors',
    units: 4700,
    body: (units) => repeated(units, (index) => `<p align=left>R & D&nbsp;${index}<br></b></p>\n`),
  },
  {
    name: 'Attributes',
    units: 10000,
    body: (units) => `<p${repeated(units, (index) => ` data-a${index}="${index}"`)}>Text</p>`,
  },
  { name: 'One long line', units: 3650, body: (units) => repeated(units, sentence) },
];

interface Task {
  readonly name: string;
  /** Gives what an editor would keep, and the furthest offset that the work reached. */
  readonly run: (text: string) => Promise<{ kept: unknown; reached: number }>;
}

const TASKS: readonly Task[] = [
  {
    name: 'check',
    async run(text) {
      const kept = await parseAndCheck(text);
      return {
        kept,
        reached: kept.document.kind === 'page' ? (kept.document.markup.elements[0]?.end ?? 0) : 0,
      };
    },
  },
  {
    name: 'layout',
    run(text) {
      const { display } = TARGET.model;
      // A phone would stop at its limit of tags, or at the first error. Here the whole tree is laid out.
      const document = { ...parseMarkup(text), verdict: undefined };
      const layout = layoutPage(document, {
        display,
        width: display.page.width,
        maxNodes: Infinity,
        image: () => undefined,
      });
      return Promise.resolve({
        kept: { document, layout },
        reached: layout.boxes.reduce((end, { source }) => Math.max(end, source.end), 0),
      });
    },
  },
];

/** What one result holds, with its text. Several are kept at once, so that a small one stands out from the noise. */
async function keptBytes({ run }: Task, text: string, copies: number): Promise<number> {
  const results: unknown[] = [];
  const keepOne = async () => void results.push(await run(flat(text)));
  while (results.length < copies) await keepOne();
  const holding = liveBytes();
  results.length = 0;
  return (holding - liveBytes()) / copies;
}

/** How much of the time the garbage collector holds the work up, from 0 to 1. */
async function collectorShare({ run }: Task, text: string): Promise<number> {
  const profiler = new GCProfiler();
  const start = performance.now();
  profiler.start();
  while (performance.now() - start < 300) await run(text);
  const microseconds = profiler.stop().statistics.reduce((sum, { cost }) => sum + cost, 0);
  return microseconds / 1000 / (performance.now() - start);
}

async function measure(shape: Shape, task: Task) {
  const [small, large] = [pageOf(shape.body(shape.units)), pageOf(shape.body(shape.units * 10))];
  const side = (text: string, copies = 1) =>
    contender({
      async work() {
        const results = [];
        while (results.length < copies) results.push(await task.run(text));
        return results;
      },
      verify(results) {
        const isWhole = results.every(({ reached }) => reached > text.length * 0.9);
        assert.ok(isWhole, `The ${task.name} of "${shape.name}" stopped early.`);
      },
    });
  // Ten small pages that are all kept do linear work by construction, and hold as much as the large one.
  const sides = [side(small), side(large), side(small, 10)] as const;
  const [smallMs, largeMs, tenSmallMs] = await race(sides, { rounds: 7, warmUps: 1, roundMs: 100 });
  const times = [smallMs, largeMs] as const;
  const shares = [await collectorShare(task, small), await collectorShare(task, large)];
  const bytes = [await keptBytes(task, small, 10), await keptBytes(task, large, 2)] as const;
  return { shape, task, sizes: [small.length, large.length] as const, times, tenSmallMs, shares, bytes };
}

type Pair = readonly [small: number, large: number];

const growth = ([small, large]: Pair): number => large / small;

main(async () => {
  const rows = [];
  for (const task of TASKS) {
    for (const shape of SHAPES) rows.push(await measure(shape, task));
  }
  console.log(
    table(rows, {
      Input: ({ shape, sizes }) =>
        `${shape.name}, ${sizes.map((size) => figure(size / 1000)).join(' to ')} KB`,
      Work: ({ task }) => task.name,
      Time: ({ times }) => times.map(milliseconds).join(' to '),
      'Time grows': ({ times }) => `${figure(growth(times))} ×`,
      'Ten small pages, kept': ({ times, tenSmallMs }) => `${figure(tenSmallMs / times[0])} ×`,
      'Collecting garbage': ({ shares }) => shares.map((share) => `${Math.round(share * 100)}%`).join(' to '),
      Memory: ({ bytes }) => bytes.map(megabytes).join(' to '),
      'Memory grows': ({ bytes }) => `${figure(growth(bytes))} ×`,
      [`At most ${MOST_GROWTH} ×`]: ({ times, bytes }) =>
        verdict(Math.max(growth(times), growth(bytes)) <= MOST_GROWTH),
    }),
  );
});
