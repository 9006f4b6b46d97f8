import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { checkDocument } from '../../core/checks/check';
import type { Finding } from '../../core/checks/finding';
import { classify } from '../../core/documents/classify';
import { examine } from '../../core/documents/examine';
import { documentReaderFor } from '../../core/documents/read-document';
import { resolveTarget } from '../../core/facts/target';
import { table } from '../lib/markdown';
import { ROOT } from '../lib/paths';
import { main } from '../lib/programs';
import { requireTools } from '../lib/tools';
import { contender, race } from './measure';
import { figure, milliseconds, verdict } from './report';
import { outputsOf } from './run-programs';
import { mutantsOf, type Mutant } from './seeds';

const APPS = path.join(ROOT, 'scripts', 'bench', 'apps');
const LANGUAGES = { '.php': 'PHP', '.mjs': 'JavaScript', '.py': 'Python', '.java': 'Java' };
const CONTEXT = { targets: [resolveTarget('650')] };
const LEAST_FOUND = 0.95;
/** It stands in the markup of each app. */
const LINK_END = '</a>';
const LINES = 1000;
const MOST_MS = 20;
/** The output shows what the data has done, and the source shows the value that let it through. */
const DATA_RULES = ['unescaped-data', 'html-entities'];

type Marked = Finding & { readonly marked: string };

async function findingsOf(fileName: string, text: string): Promise<Marked[]> {
  const { kind } = classify(examine(fileName, text), { path: fileName, choice: 'named' });
  if (!kind) return [];
  const document = (await documentReaderFor(text, kind, { fileName }))(text, kind);
  return checkDocument(document, CONTEXT).map((found) => ({
    ...found,
    marked: text.slice(found.start, found.end),
  }));
}

const isProblem = ({ severity }: Finding): boolean => severity === 'error' || severity === 'warning';

/** The right place is the line of the fault, or the text that is marked in the output, such as an unclosed start tag. */
function isFound(
  { text, offset }: Mutant,
  inSource: readonly Marked[],
  inOutput: readonly Marked[],
): boolean {
  const isOnLine = ({ start }: Finding) =>
    !text.slice(Math.min(start, offset), Math.max(start, offset)).includes('\n');
  return inSource.some((found) =>
    DATA_RULES.includes(found.rule)
      ? isOnLine(found)
      : inOutput.some(
          ({ rule, marked }) => rule === found.rule && (isOnLine(found) || marked === found.marked),
        ),
  );
}

async function score(fileName: string): Promise<{ shown: number; missed: string[] }> {
  const source = readFileSync(path.join(APPS, fileName), 'utf8');
  const mutants = mutantsOf(source);
  const [cleanOutput = '', ...outputs] = outputsOf(fileName, [source, ...mutants.map(({ text }) => text)]);
  const clean = await findingsOf(fileName, source);
  assert.deepEqual([...clean, ...(await findingsOf('output', cleanOutput))].filter(isProblem), [], fileName);
  const result = { shown: 0, missed: new Array<string>() };
  for (const [index, mutant] of mutants.entries()) {
    const inOutput = (await findingsOf('output', outputs[index] ?? '')).filter(isProblem);
    if (inOutput.length === 0) continue;
    result.shown++;
    const isNew = ({ rule, marked }: Marked) =>
      !clean.some((old) => old.rule === rule && old.marked === marked);
    if (isFound(mutant, (await findingsOf(fileName, mutant.text)).filter(isNew), inOutput)) continue;
    result.missed.push(`${fileName}:${source.slice(0, mutant.offset).split('\n').length} (${mutant.fault})`);
  }
  return result;
}

/** Every part of it writes markup, which is more than a real program of that length does. */
async function speedOf(fileName: string, language: string) {
  const app = readFileSync(path.join(APPS, fileName), 'utf8');
  const copies = Math.ceil(LINES / app.split('\n').length);
  const program = app + app.replace(/^<\?php|^import .*/gm, '').repeat(copies - 1);
  const editedAt = (...offsets: number[]) =>
    contender({
      work(turn) {
        const edit = (text: string, at: number) => `${text.slice(0, at)}&turn${turn}${text.slice(at)}`;
        return findingsOf(fileName, offsets.reduce(edit, program));
      },
      verify(findings) {
        assert.equal(findings.filter(({ rule }) => rule === 'raw-ampersand').length, offsets.length);
      },
    });
  const schedule = { rounds: 11, warmUps: 20, roundMs: 50 };
  const [afterKey] = await race([editedAt(program.indexOf(LINK_END, program.length / 2))], schedule);
  // The grammar reads everything between the first and the last change.
  const [anew] = await race([editedAt(program.lastIndexOf(LINK_END), program.indexOf(LINK_END))], schedule);
  return { language, afterKey, anew };
}

main(async () => {
  requireTools(['php', 'python', 'javac']);
  const rows = [];
  for (const [ending, language] of Object.entries(LANGUAGES)) {
    const row = { language, shown: 0, missed: new Array<string>() };
    for (const fileName of readdirSync(APPS).filter((name) => name.endsWith(ending))) {
      const { shown, missed } = await score(fileName);
      row.shown += shown;
      row.missed.push(...missed);
    }
    rows.push({ ...row, share: 1 - row.missed.length / row.shown });
  }
  console.log(
    table(rows, {
      Language: ({ language }) => language,
      'Faults that the output shows': ({ shown }) => String(shown),
      'Found in the source': ({ shown, missed, share }) =>
        `${shown - missed.length} (${figure(100 * share)}%)`,
      'At least 95%': ({ share }) => verdict(share >= LEAST_FOUND),
    }),
  );
  console.log(`\nNot found: ${rows.flatMap(({ missed }) => missed).join(', ') || 'none'}.\n`);
  const apps = { PHP: 'directory.php', JavaScript: 'rooms.mjs', Python: 'tickets.py', Java: 'Orders.java' };
  const speeds = [];
  for (const [language, fileName] of Object.entries(apps)) speeds.push(await speedOf(fileName, language));
  console.log(
    table(speeds, {
      '1,000 lines of': ({ language }) => language,
      'Checked after an edit': ({ afterKey }) => milliseconds(afterKey),
      [`Under ${MOST_MS} ms`]: ({ afterKey }) => verdict(afterKey < MOST_MS),
      'Read anew': ({ anew }) => milliseconds(anew),
    }),
  );
});
