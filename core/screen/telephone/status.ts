export interface CallSummary {
  readonly state: string;
  readonly isRinging?: boolean;
  readonly name: string;
  readonly number: string;
}

export interface LineKeyStatus {
  readonly label: string;
  readonly lamp: 'off' | 'ringing' | 'active' | 'held';
}

/** What the idle and call screens show. */
export interface TelephoneStatus {
  /** Milliseconds since the Unix epoch, shown in the machine's time zone. */
  readonly time: number;
  readonly doNotDisturb: boolean;
  readonly forwardTo: string | undefined;
  readonly lines: readonly LineKeyStatus[];
  readonly call: CallSummary | undefined;
}
