import type { Target } from '../../facts/target';

/** As the call state poll names them. `Hold` is the phone's own doing, and `Held` the far end's. */
export const CALL_STATES = [
  'Dialtone',
  'Setup',
  'RingBack',
  'Offering',
  'Connected',
  'CallConference',
  'CallHold',
  'CallConfHold',
  'CallHeld',
  'CallConfHeld',
  'CallRemoteActive',
] as const;
export type CallState = (typeof CALL_STATES)[number];

/** All that a phone tells of itself in events and polls, at one moment. */
export interface PhoneStatus {
  readonly target: Target;
  readonly ip: string;
  readonly mac: string;
  readonly now: number;
  readonly lines: readonly LineStatus[];
}

export interface LineStatus {
  /** Counted from 1. */
  readonly key: number;
  readonly extension: string;
  readonly calls: readonly CallStatus[];
}

export interface CallStatus {
  readonly reference: number;
  readonly state: string;
  readonly type: 'Incoming' | 'Outgoing';
  /** Whether it is the call that the screen shows. */
  readonly isCurrent: boolean;
  readonly calling: PartyStatus;
  readonly called: PartyStatus;
  readonly seconds: number;
}

export interface PartyStatus {
  readonly name: string;
  /** A SIP address, or empty before a number has been dialled. */
  readonly address: string;
}
