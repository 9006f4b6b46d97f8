import type { Call, Calls, Party } from './calls';

export type CallListName = 'Missed' | 'Received' | 'Placed';

const KEPT_CALLS = 99;

/** The calls since the phone started, newest first. */
export class CallLists {
  readonly entries: Record<CallListName, Party[]> = { Missed: [], Received: [], Placed: [] };

  constructor(calls: Calls) {
    calls.listeners.add(({ before, after }) => {
      const list = listFor(before, after);
      if (before && list) this.add(list, before.remote);
    });
  }

  add(list: CallListName, party: Party): void {
    this.entries[list] = [party, ...this.entries[list]].slice(0, KEPT_CALLS);
  }
}

function listFor(before: Call | undefined, after: Call | undefined): CallListName | undefined {
  if (before?.state === after?.state) return undefined;
  if (before?.state === 'Offering') return after ? 'Received' : 'Missed';
  return after?.state === 'Setup' ? 'Placed' : undefined;
}
