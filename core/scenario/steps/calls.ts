import { InputError } from '../../base/errors';
import { CALL_STATES } from '../../protocol/reports/status';
import { actAsFarEnd, type FarEndActionId, type FarEndDetails } from '../../phone/telephone/far-end';
import { quoted, StepError } from './step-error';
import { oneOf, splitWord, unquoted, type StepAction, type Verb } from './verb';

const NO_CALL = 'none';

function farEnd(id: FarEndActionId, details?: FarEndDetails): StepAction {
  return (phone) => {
    const obstacle = phone.actAsFarEnd(id, details);
    if (obstacle !== undefined) throw new StepError(obstacle);
  };
}

function ring(argument: string, line?: number): StepAction {
  const [number = '', ...name] = argument.split(/\s+/);
  return farEnd('ring', { caller: { number, name: unquoted(name.join(' ')) }, line });
}

function lineNumber(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InputError(`A line is a number from 1, not "${text}".`);
}

function callNamed(argument: string): FarEndDetails {
  const [word, rest] = splitWord(argument);
  if (word.toLowerCase() === 'line') return { line: lineNumber(rest) };
  if (rest !== '') throw new InputError(`Name the call as "line N" or by a number, not "${argument}".`);
  return word === '' ? {} : { number: word };
}

/** A name that starts with another comes before it. */
export const CALL_STEPS: readonly Verb[] = [
  {
    name: 'ring line',
    doc: 'A call comes in on line N.',
    takes: 'N NUMBER [NAME]',
    prepare(argument) {
      const [line = '', ...caller] = argument.split(/\s+/);
      if (caller.length === 0)
        throw new InputError('"ring line" takes a line, and then the number of the caller.');
      return ring(caller.join(' '), lineNumber(line));
    },
  },
  { name: 'ring', doc: 'A call comes in.', takes: 'NUMBER [NAME]', prepare: ring },
  {
    name: 'answer',
    doc: 'Answers the ringing call.',
    prepare: () => (phone) => {
      const { telephone } = phone;
      if (!telephone.answer() && actAsFarEnd(telephone, 'answer', {}) !== undefined)
        throw new StepError('There is no ringing call to answer.');
    },
  },
  {
    name: 'hangup',
    doc: 'Ends the call.',
    prepare: () => (phone) => {
      if (!phone.telephone.hangUp()) throw new StepError('There is no call to hang up.');
    },
  },
  ...(['answer', 'hold', 'resume', 'hangup'] as const).map((id) => ({
    name: `remote ${id}`,
    doc: `The other party presses ${id}. With several calls, name the line or that party's number.`,
    takes: '[line N|NUMBER]',
    prepare: (argument: string) => farEnd(id, callNamed(argument)),
  })),
  {
    name: 'remote use line',
    doc: 'Another phone takes shared line N.',
    takes: 'N',
    prepare: (line) => farEnd('use-line', { line: lineNumber(line) }),
  },
  {
    name: 'remote free line',
    doc: 'The other phone frees the shared line.',
    takes: '[N]',
    prepare: (line) => farEnd('free-line', line === '' ? {} : { line: lineNumber(line) }),
  },
  {
    name: 'network stall',
    doc: 'Calls that the phone makes stop short of ringing.',
    prepare: () => farEnd('stall'),
  },
  { name: 'network proceed', doc: 'Lets a stalled call go on.', prepare: () => farEnd('proceed') },
];

export const CALL_EXPECTATIONS: readonly Verb[] = [
  {
    name: 'expect call',
    doc: 'A call is in this state, such as `Offering` or `Connected`, or there is `none`.',
    takes: 'STATE',
    prepare(argument) {
      const wanted = oneOf([...CALL_STATES, NO_CALL], argument, 'call state');
      return ({ telephone }) => {
        const states: string[] = telephone.calls.all.map(({ state }) => state);
        if (wanted === NO_CALL ? states.length === 0 : states.includes(wanted)) return;
        const expected = wanted === NO_CALL ? 'no call' : `a call in the state ${wanted}`;
        throw new StepError(`Expected ${expected}, but the calls are: ${quoted(states)}.`);
      };
    },
  },
  {
    name: 'expect dialled',
    doc: 'The last call that the phone made was to this number.',
    takes: 'NUMBER',
    prepare:
      (number) =>
      ({ telephone: { lastDialled } }) => {
        if (lastDialled === unquoted(number)) return;
        const actual =
          lastDialled === undefined ? 'nothing has been dialled' : `the last was to ${lastDialled}`;
        throw new StepError(`Expected a call to ${unquoted(number)}, but ${actual}.`);
      },
  },
];
