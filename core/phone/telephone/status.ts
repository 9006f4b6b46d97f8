import type { CallState } from '../../protocol/reports/status';
import type { TelephoneStatus } from '../../screen/telephone/status';
import { ON_HOLD, type Call } from './calls';
import type { Telephone } from './telephone';

const STATE_NAMES: Record<CallState, string> = {
  Dialtone: 'Enter number',
  Setup: 'Calling',
  RingBack: 'Calling',
  Offering: 'Incoming call',
  Connected: 'Connected',
  CallConference: 'Conference',
  CallHold: 'On hold',
  CallConfHold: 'Conference on hold',
  CallHeld: 'Held',
  CallConfHeld: 'Conference held',
  CallRemoteActive: 'In use',
};

/** What the idle and call screens draw. */
export function telephoneStatus(telephone: Telephone, time: number): TelephoneStatus {
  const { calls, doNotDisturb, forwardTo, muted } = telephone;
  const { current } = calls;
  return {
    time,
    doNotDisturb,
    forwardTo,
    lines: telephone.lines.map(({ label }, index) => ({ label, lamp: lampOf(calls.onLine(index + 1)) })),
    call: current && {
      state: STATE_NAMES[current.state] + (muted ? ', muted' : ''),
      isRinging: current.state === 'Offering',
      ...current.remote,
    },
  };
}

function lampOf(call: Call | undefined): TelephoneStatus['lines'][number]['lamp'] {
  if (!call) return 'off';
  if (call.state === 'Offering') return 'ringing';
  return ON_HOLD.includes(call.state) ? 'held' : 'active';
}
