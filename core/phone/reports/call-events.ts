import type { PhoneEvent } from '../../protocol/reports/events';
import type { CallState, PhoneStatus } from '../../protocol/reports/status';
import type { CallChange } from '../telephone/calls';

/** Events have their own names for the states of a call. `Ncas` stands for any other. */
const EVENT_STATES: Readonly<Record<CallState, string>> = {
  Dialtone: 'Dialtone',
  Setup: 'Setup',
  RingBack: 'Ringback',
  Offering: 'Offering',
  Connected: 'Connected',
  CallConference: 'Connected',
  CallHold: 'Hold',
  CallConfHold: 'Hold',
  CallHeld: 'Held',
  CallConfHeld: 'Held',
  CallRemoteActive: 'Ncas',
};
const ENDING_STATES = ['Disconnected', 'Free'];

/** Turns the changes of calls into events, in the order in which they are sent. */
export class CallEvents {
  private isOffHook = false;

  /** The status is the one after the change. */
  of(change: CallChange, status: PhoneStatus): PhoneEvent[] {
    if (change.before?.state === change.after?.state) return [];
    return [...this.beginning(change, status), ...stateChanges(change, status), ...this.ending(status)];
  }

  private beginning({ before, after }: CallChange, { lines }: PhoneStatus): PhoneEvent[] {
    const call = lines.flatMap(({ calls }) => calls).find(({ reference }) => reference === after?.reference);
    if (!call) return [];
    if (after?.state === 'Offering') return [{ name: 'IncomingCallEvent', call }];
    if (after?.state === 'Setup') return [{ name: 'OutgoingCallEvent', call }];
    if (after?.state !== 'Dialtone' && before?.state !== 'Offering') return [];
    this.isOffHook = true;
    return [{ name: 'OffHookEvent' }];
  }

  private ending({ lines }: PhoneStatus): PhoneEvent[] {
    const hasCall = lines.some(({ calls }) => calls.some(({ state }) => state !== 'CallRemoteActive'));
    if (hasCall || !this.isOffHook) return [];
    this.isOffHook = false;
    return [{ name: 'OnHookEvent' }];
  }
}

function stateChanges({ before, after }: CallChange, { lines }: PhoneStatus): PhoneEvent[] {
  const call = after ?? before;
  const line = lines.find(({ key }) => key === call?.line);
  if (!call || !line) return [];
  const states = after ? [EVENT_STATES[after.state]] : ENDING_STATES;
  return states.map((state) => ({ name: 'CallStateChangeEvent', reference: call.reference, state, line }));
}
