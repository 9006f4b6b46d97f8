import { InputError } from '../../base/errors';
import { closest, MisspellingError } from '../../base/suggest';
import type { Phone } from '../../phone/phone';
import { ACTIONS } from './actions';
import { CALL_EXPECTATIONS } from './calls';
import { EXPECTATIONS } from './expectations';
import { POLL_STEPS } from './polls';
import { PUSH_STEPS } from './pushes';
import { REQUEST_EXPECTATIONS } from './requests';
import type { StepAction, StepOptions, Verb } from './verb';

export interface Step {
  /** The line as written, trimmed. */
  readonly text: string;
  /** Of its kind, such as `expect text`. */
  readonly name: string;
  readonly action: StepAction;
}

export class UnknownStepError extends MisspellingError {}

const VERBS: readonly Verb[] = [
  ...ACTIONS,
  ...PUSH_STEPS,
  ...POLL_STEPS,
  ...EXPECTATIONS,
  ...CALL_EXPECTATIONS,
  ...REQUEST_EXPECTATIONS,
];

const OPENINGS = VERBS.map((verb) => ({
  verb,
  opening: new RegExp(`^${verb.name.replaceAll(' ', '\\s+')}(?:\\s+|$)`, 'i'),
}));

export interface StepDoc extends Pick<Verb, 'name' | 'takes' | 'doc'> {
  readonly usage: string;
}

/** How to write each kind of step, for the manual and the editor. */
export const STEPS: readonly StepDoc[] = VERBS.map((verb) => ({
  name: verb.name,
  takes: verb.takes,
  doc: verb.doc,
  usage: usageOf(verb),
}));

/** Throws an `InputError` that says how to write the step. */
export function parseStep(line: string): Step {
  const text = line.trim();
  for (const { verb, opening } of OPENINGS) {
    const start = opening.exec(text)?.[0];
    if (start === undefined) continue;
    const argument = text.slice(start.length);
    const isOptional = /^\[[^\]]*\]$/.test(verb.takes ?? '');
    if (!isOptional && (argument === '') !== (verb.takes === undefined)) {
      throw new InputError(`Write the step "${text}" as "${usageOf(verb)}".`);
    }
    return { text, name: verb.name, action: verb.prepare(argument) };
  }
  throw unknownStep(text);
}

/** Splits off the `2:` with which a line names its phone. */
export function splitPhoneNumber(line: string): [phone: number | undefined, step: string] {
  const [prefix = '', number] = /^\s*(\d+):\s*/.exec(line) ?? [];
  return [number === undefined ? undefined : Number(number), line.slice(prefix.length)];
}

/** Starts and ends with the phone settled. Rejects with a `StepError`. */
export async function runStep(phone: Phone, step: Step, options: StepOptions = {}): Promise<void> {
  await phone.settled();
  await step.action(phone, options);
  await phone.settled();
}

function usageOf({ name, takes }: Verb): string {
  return takes === undefined ? name : `${name} ${takes}`;
}

function unknownStep(text: string): InputError {
  const words = text.split(/\s+/, 3);
  const names = VERBS.map(({ name }) => name);
  const meant = [3, 2, 1].map((count) => closest(words.slice(0, count).join(' '), names)).find(Boolean);
  return new UnknownStepError(
    `Unknown step "${text}".`,
    meant,
    `The steps are: ${VERBS.map(usageOf).join(', ')}.`,
  );
}
