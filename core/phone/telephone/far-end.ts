import type { CallState } from '../../protocol/reports/status';
import { ON_HOLD, TALKING, type Call, type Calls, type Party } from './calls';
import type { Telephone } from './telephone';

export type FarEndActionId =
  'ring' | 'answer' | 'hold' | 'resume' | 'hangup' | 'use-line' | 'free-line' | 'stall' | 'proceed';

/** Something that the other party, or another phone on a shared line, can do. It is plain data. */
export interface FarEndAction {
  readonly id: FarEndActionId;
  readonly label: string;
  /** Tells which call is meant, when there are several that it could be done to. */
  readonly details?: FarEndDetails;
}

export interface FarEndDetails {
  readonly caller?: Party;
  /** Counted from 1. Without it, a new call takes the first free line, and any call can be acted on. */
  readonly line?: number;
  /** Of the party that acts. */
  readonly number?: string;
}

interface Row {
  readonly label: string;
  /** Why it cannot be done, when it cannot. */
  readonly obstacle: string;
  /** For an action on a call: the states that allow it, in the order in which calls are picked. */
  readonly states?: readonly CallState[];
  /** Gives the deed, or undefined when it is not possible now. */
  plan(telephone: Telephone, details: FarEndDetails): (() => void) | undefined;
}

export const CALLER: Party = { number: '5550142', name: 'Test Caller' };

type Deed = (calls: Calls, call: Call) => void;

/** When the other party is a phone of the office, that phone does it, so that both ends go on agreeing. */
function onCall(states: readonly CallState[], outside: Deed, inside: Deed): Pick<Row, 'states' | 'plan'> {
  return {
    states,
    plan(telephone, { line, number }) {
      const call = callsIn(states, telephone).find(
        (one) => one.line === (line ?? one.line) && one.remote.number === (number ?? one.remote.number),
      );
      if (!call) return undefined;
      const other = telephone.otherEndOf(call);
      return other
        ? inside.bind(null, other.subscriber.calls, other.call)
        : outside.bind(null, telephone.calls, call);
    },
  };
}

function callsIn(states: readonly CallState[], { calls }: Telephone): Call[] {
  return states.flatMap((wanted) => calls.all.filter(({ state }) => state === wanted));
}

const connect: Deed = (calls, call) => {
  calls.connect(call);
};
const drop: Deed = (calls, call) => {
  calls.drop(call);
};
const holdFromAfar =
  (isHeld: boolean): Deed =>
  (calls, call) => {
    calls.setHeldFromAfar(call, isHeld);
  };
const hold: Deed = (calls, { state }) => {
  if (TALKING.includes(state)) calls.hold();
};
const resume: Deed = (calls, call) => {
  if (ON_HOLD.includes(call.state)) calls.resume(call);
};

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
    ...onCall(['RingBack', 'Setup'], connect, connect),
  },
  hold: {
    label: 'Far end holds',
    obstacle: 'There is no connected call for the far end to hold.',
    ...onCall(['Connected', 'CallConference'], holdFromAfar(true), hold),
  },
  resume: {
    label: 'Far end resumes',
    obstacle: 'The far end holds no call.',
    ...onCall(['CallHeld', 'CallConfHeld'], holdFromAfar(false), resume),
  },
  hangup: {
    label: 'Far end hangs up',
    obstacle: 'There is no call for the far end to hang up.',
    ...onCall(
      [
        'Offering',
        'RingBack',
        'Setup',
        'Connected',
        'CallHeld',
        'CallConference',
        'CallConfHeld',
        ...ON_HOLD,
      ],
      drop,
      drop,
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
    ...onCall(['CallRemoteActive'], drop, drop),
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
  return ids.flatMap((id): FarEndAction[] => {
    const { label, states = [] } = ROWS[id];
    const calls = callsIn(states, telephone);
    if (calls.length < 2) return ROWS[id].plan(telephone, {}) ? [{ id, label }] : [];
    return calls.map(({ line, remote: { number } }) => ({
      id,
      label: `${label}: ${[number, `line ${line}`].filter(Boolean).join(', ')}`,
      details: calls.filter((other) => other.line === line).length > 1 ? { number } : { line },
    }));
  });
}

/** Returns the reason when it is not possible now. */
export function actAsFarEnd(
  telephone: Telephone,
  id: FarEndActionId,
  details: FarEndDetails,
): string | undefined {
  const deed = ROWS[id].plan(telephone, details);
  deed?.();
  if (deed) return undefined;
  const { obstacle, states } = ROWS[id];
  const wanted = details.line === undefined ? details.number : `line ${details.line}`;
  return states && wanted !== undefined ? `${obstacle} This is about ${wanted} only.` : obstacle;
}
