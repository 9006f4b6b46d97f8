import assert from 'node:assert/strict';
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
  /** How many units make the smaller page, of about 20 KB. */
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
    units: 90,
    body: (units) => repeated(units, (index) => `<p>${sentence(index).repeat(4)}</p>\n`),
  },
  {
    name: 'Rows',
    units: 100,
    body: (units) => `<table><tbody>\n${repeated(units, personRow)}</tbody></table>`,
  },
  { name: 'Nested tables', units: 12, body: (units) => nest(units).repeat(23) },
  {
    name: 'Errors',
    units: 480,
    body: (units) => repeated(units, (index) => `<p align=left>R & D&nbsp;${index}<br></b></p>\n`),
  },
  {
    name: 'Attributes',
    units: 1000,
    body: (units) =>
      `<p${repeated(units, (index) => ` data-a${10_000 + index}="${10_000 + index}"`)}>Text</p>`,
  },
  { name: 'One long line', units: 370, body: (units) => repeated(units, sentence) },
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

async function measure(shape: Shape, task: Task) {
  const [small, large] = [pageOf(shape.body(shape.units)), pageOf(shape.body(shape.units * 10))];
  const side = (text: string) =>
    contender({
      work: () => task.run(text),
      verify({ reached }) {
        assert.ok(reached > text.length * 0.9, `The ${task.name} of "${shape.name}" stopped early.`);
      },
    });
  const times = await race([side(small), side(large)], { rounds: 7, warmUps: 3, roundMs: 40 });
  const bytes = [await keptBytes(task, small, 20), await keptBytes(task, large, 2)] as const;
  return { shape, task, sizes: [small.length, large.length] as const, times, bytes };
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
      Memory: ({ bytes }) => bytes.map(megabytes).join(' to '),
      'Memory grows': ({ bytes }) => `${figure(growth(bytes))} ×`,
      [`At most ${MOST_GROWTH} ×`]: ({ times, bytes }) =>
        verdict(Math.max(growth(times), growth(bytes)) <= MOST_GROWTH),
    }),
  );
});
