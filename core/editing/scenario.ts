import { FIRMWARE } from '../facts/firmware';
import { MODELS } from '../facts/models';
import { PARAMETERS } from '../facts/parameters';
import { KEYS } from '../facts/uris';
import type { Span } from '../markup/tree';
import { splitPhoneNumber, STEPS, type StepDoc } from '../scenario/steps/step';
import { CALL_STATES } from '../protocol/reports/status';
import { DIRECTIVES } from '../scenario/parse';
import type { Hover } from './hover';
import { code, paragraphs } from './markdown';
import type { Suggestion } from './suggestion';

const LINES: readonly StepDoc[] = [...STEPS, ...DIRECTIVES];

/** For the steps whose usage does not list them. */
const VALUES: Readonly<Record<string, readonly string[]>> = {
  press: KEYS.map(({ name }) => name),
  'expect call': [...CALL_STATES, 'none'],
  models: ['all', ...MODELS.map(({ id }) => id)],
  firmware: Object.keys(FIRMWARE),
  set: PARAMETERS.map(({ name }) => `${name}=`),
};

export function completeScenario(text: string, offset: number): Suggestion[] {
  const { start } = lineAt(text, offset);
  const typed = text.slice(start, offset);
  if (typed.startsWith('#')) return [];
  const end = offset + (/^[\w.]*/.exec(text.slice(offset))?.[0].length ?? 0);
  const known = kindOf(typed);
  const hasArgument = known && typed.length > known.length;
  const steps = LINES.filter(({ name }) => !hasArgument || name.startsWith(typed.toLowerCase())).map(
    (step): Suggestion => ({
      start,
      end,
      kind: 'step',
      label: step.name,
      detail: step.takes,
      doc: step.doc,
      text: step.takes && text[end] !== ' ' ? `${step.name} ` : step.name,
      continues: valuesOf(step).length > 0,
    }),
  );
  if (!hasArgument || typed.includes('=')) return steps;
  const word = { start: start + Math.max(typed.lastIndexOf(' '), typed.lastIndexOf(',')) + 1, end };
  const values = valuesOf(known.step).map((value): Suggestion => ({
    ...word,
    kind: 'value',
    label: value,
    text: value,
  }));
  // After "open ", Enter must not turn the step into "open idle".
  return typed.length > known.length + 1 ? [...values, ...steps] : values;
}

export function hoverScenario(text: string, offset: number): Hover | undefined {
  const { start, end } = lineAt(text, offset);
  const known = kindOf(text.slice(start, end));
  if (!known || offset > start + known.length) return undefined;
  return { start, end: start + known.length, markdown: paragraphs(code(known.step.usage), known.step.doc) };
}

/** Without its indentation, and the number of its phone. */
function lineAt(text: string, offset: number): Span {
  const before = text.slice(0, offset);
  const line = before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
  const [, typed] = splitPhoneNumber(line.trimStart());
  return { start: offset - typed.length, end: offset + text.slice(offset).search(/[\r\n]|$/) };
}

/** The kind of step, and how much of the line its name takes. */
function kindOf(line: string): { step: StepDoc; length: number } | undefined {
  for (const step of LINES) {
    const name = new RegExp(`^${step.name.replaceAll(' ', '\\s+')}(?!\\S)`, 'i').exec(line)?.[0];
    if (name) return { step, length: name.length };
  }
  return undefined;
}

function valuesOf({ name, takes = '' }: StepDoc): readonly string[] {
  return VALUES[name] ?? (/^[a-z]+(\|[a-z]+)+$/.test(takes) ? takes.split('|') : []);
}
