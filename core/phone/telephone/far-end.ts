import type { CallState } from '../../protocol/reports/status';
import type { Party } from './calls';
import type { Telephone } from './telephone';

export type FarEndActionId =
  'ring' | 'answer' | 'hold' | 'resume' | 'hangup' | 'use-line' | 'free-line' | 'stall' | 'proceed';

/** Something that the other party, or another phone on a shared line, can do. It is plain data. */
export interface FarEndAction {
  readonly id: FarEndActionId;
  readonly label: string;
}

export interface FarEndDetails {
  readonly caller?: Party;
  /** Counted from 1. Without it, the first free line. */
  readonly line?: number;
}

interface Row {
  readonly label: string;
  /** Why it cannot be done, when it cannot. */
  readonly obstacle: string;
  /** Gives the deed, or undefined when it is not possible now. */
  plan(telephone: Telephone, details: FarEndDetails): (() => void) | undefined;
}

export const CALLER: Party = { number: '5550142', name: 'Test Caller' };

/** Acts on a call in the first of the states that any call is in. */
function onCall(
  deed: 'connect' | 'holdFromAfar' | 'resumeFromAfar' | 'drop',
  ...states: CallState[]
): Row['plan'] {
  return ({ calls }) => {
    const call = states.map((state) => calls.find(state)).find(Boolean);
    return call && calls[deed].bind(calls, call);
  };
}

const ROWS: Record<FarEndActionId, Row> = {
  ring: {
    label: 'Call this phone',
    obstacle: 'The phone has no such line.',
    plan: (telephone, { caller = CALLER, line }) =>
      line === undefined || telephone.lines[line - 1]
        ? telephone.ring.bind(telephone, caller, line)
        : undefined,
  },
  answer: {
    label: 'Far end answers',
    obstacle: 'No outgoing call is ringing.',
    plan: onCall('connect', 'RingBack', 'Setup'),
  },
  hold: {
    label: 'Far end holds',
    obstacle: 'There is no connected call for the far end to hold.',
    plan: onCall('holdFromAfar', 'Connected', 'CallConference'),
  },
  resume: {
    label: 'Far end resumes',
    obstacle: 'The far end holds no call.',
    plan: onCall('resumeFromAfar', 'CallHeld', 'CallConfHeld'),
  },
  hangup: {
    label: 'Far end hangs up',
    obstacle: 'There is no call for the far end to hang up.',
    plan: onCall(
      'drop',
      ...(['Offering', 'RingBack', 'Setup', 'Connected', 'CallHeld'] as const),
      ...(['CallConference', 'CallConfHeld', 'CallHold', 'CallConfHold'] as const),
    ),
  },
  'use-line': {
    label: 'Another phone takes a line',
    obstacle: 'There is no such free line.',
    plan: ({ calls, lines, freeLine }, { line = freeLine }) =>
      line && lines[line - 1] && !calls.onLine(line) ? calls.useElsewhere.bind(calls, line) : undefined,
  },
  'free-line': {
    label: 'Another phone frees its line',
    obstacle: 'No other phone is using a line.',
    plan: onCall('drop', 'CallRemoteActive'),
  },
  stall: {
    label: 'Network stalls new calls',
    obstacle: 'The network is stalling already.',
    plan: ({ calls }) => (calls.isStalling ? undefined : calls.stall.bind(calls)),
  },
  proceed: {
    label: 'Network puts calls through',
    obstacle: 'The network is not stalling.',
    plan: ({ calls }) => (calls.isStalling ? calls.proceed.bind(calls) : undefined),
  },
};

export function possibleFarEndActions(telephone: Telephone): FarEndAction[] {
  const ids = Object.keys(ROWS) as FarEndActionId[];
  return ids.filter((id) => ROWS[id].plan(telephone, {})).map((id) => ({ id, label: ROWS[id].label }));
}

/** Returns the reason when it is not possible now. */
export function actAsFarEnd(
  telephone: Telephone,
  id: FarEndActionId,
  details: FarEndDetails,
): string | undefined {
  const deed = ROWS[id].plan(telephone, details);
  deed?.();
  return deed ? undefined : ROWS[id].obstacle;
}
