import { InputError } from '../../errors';
import { closest, didYouMean } from '../../suggest';
import type { Phone } from '../phone';
import { ACTIONS } from './actions';
import { CALL_EXPECTATIONS } from './calls';
import { EXPECTATIONS } from './expectations';
import type { StepAction, StepOptions, Verb } from './verb';

export interface Step {
  /** The line as written, trimmed. */
  readonly text: string;
  readonly action: StepAction;
}

const VERBS: readonly Verb[] = [...ACTIONS, ...EXPECTATIONS, ...CALL_EXPECTATIONS];

/** How to write each kind of step, for help texts. */
export const STEP_USAGES: readonly string[] = VERBS.map(usageOf);

/** Throws an `InputError` that says how to write the step. */
export function parseStep(line: string): Step {
  const text = line.trim();
  for (const verb of VERBS) {
    const start = new RegExp(`^${verb.name.replaceAll(' ', '\\s+')}(?:\\s+|$)`, 'i').exec(text)?.[0];
    if (start === undefined) continue;
    const argument = text.slice(start.length);
    if ((argument === '') !== (verb.takes === undefined)) {
      throw new InputError(`Write the step "${text}" as "${usageOf(verb)}".`);
    }
    return { text, action: verb.prepare(argument) };
  }
  throw unknownStep(text);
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
  const meant = [1, 2, 3].map((count) => closest(words.slice(0, count).join(' '), names)).find(Boolean);
  return new InputError(
    `Unknown step "${text}".${didYouMean(meant)} The steps are: ${STEP_USAGES.join(', ')}.`,
  );
}
