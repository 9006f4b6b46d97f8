import type { Clock } from '../../base/ports';
import type { CallState } from '../../protocol/reports/status';
import { Listeners } from '../../base/listeners';

export interface Party {
  readonly number: string;
  readonly name: string;
}

/** A call at one moment. Each change makes a new one with the same `reference`. */
export interface Call {
  readonly reference: number;
  /** Counted from 1. */
  readonly line: number;
  readonly type: 'Incoming' | 'Outgoing';
  readonly state: CallState;
  /** During dial tone, the number is the digits dialled so far. */
  readonly remote: Party;
  readonly startedAt: number;
}

/** A call that begins has no `before`, and one that ends no `after`. */
export interface CallChange {
  readonly before: Call | undefined;
  readonly after: Call | undefined;
}

export const TALKING: readonly CallState[] = ['Connected', 'CallConference', 'CallHeld', 'CallConfHeld'];
export const CALLING: readonly CallState[] = ['Dialtone', 'Setup', 'RingBack'];
export const ON_HOLD: readonly CallState[] = ['CallHold', 'CallConfHold'];
const IN_CONFERENCE: readonly CallState[] = ['CallConference', 'CallConfHeld', 'CallConfHold'];
const WHEN_ALONE: Partial<Record<CallState, CallState>> = {
  CallConference: 'Connected',
  CallConfHeld: 'CallHeld',
  CallConfHold: 'CallHold',
};

/** The calls on all lines. At most one, or one conference, has the audio path. */
export class Calls {
  readonly listeners = new Listeners<[CallChange]>();
  /** While it is set, a call that is sent stays in `Setup` until `proceed`. */
  isStalling = false;
  private readonly byReference = new Map<number, Call>();
  /** The far end's hold outlasts one of this phone, whose state hides it. */
  private readonly heldFromAfar = new Set<number>();
  private lastReference = 0;

  constructor(private readonly clock: Clock) {}

  /** Oldest first. */
  get all(): Call[] {
    return [...this.byReference.values()];
  }

  /** The call that the screen shows and the keys act on. A call on another phone is never that. */
  get current(): Call | undefined {
    return (
      this.find('Offering') ??
      this.find(...CALLING, ...TALKING) ??
      this.all.findLast(({ state }) => ON_HOLD.includes(state))
    );
  }

  find(...states: CallState[]): Call | undefined {
    return this.all.find(({ state }) => states.includes(state));
  }

  /** The call of that line which most needs attention. */
  onLine(line: number): Call | undefined {
    const calls = this.all.filter((call) => call.line === line);
    return (
      calls.find(({ state }) => state === 'Offering') ??
      calls.findLast(({ state }) => !ON_HOLD.includes(state)) ??
      calls.at(-1)
    );
  }

  offer(line: number, remote: Party): void {
    this.begin({ line, type: 'Incoming', state: 'Offering', remote });
  }

  useElsewhere(line: number): void {
    this.begin({ line, type: 'Outgoing', state: 'CallRemoteActive', remote: { number: '', name: '' } });
  }

  seize(line: number): Call {
    this.freeAudioPath();
    return this.begin({ line, type: 'Outgoing', state: 'Dialtone', remote: { number: '', name: '' } });
  }

  enterNumber(call: Call, number: string): Call {
    return this.update(call, { remote: { number, name: '' } });
  }

  send(call: Call): void {
    this.update(call, { state: 'Setup' });
    if (!this.isStalling) this.proceed();
  }

  stall(): void {
    this.isStalling = true;
  }

  proceed(): void {
    this.isStalling = false;
    const call = this.find('Setup');
    if (call) this.update(call, { state: 'RingBack' });
  }

  connect(call: Call): void {
    if (call.type === 'Incoming') this.freeAudioPath();
    this.update(call, { state: 'Connected' });
  }

  hold(): void {
    for (const call of this.all.filter(({ state }) => TALKING.includes(state))) {
      this.update(call, { state: IN_CONFERENCE.includes(call.state) ? 'CallConfHold' : 'CallHold' });
    }
  }

  resume(call: Call): void {
    const legs = this.legsOf(call);
    this.freeAudioPath();
    this.join(legs);
  }

  holdFromAfar(call: Call): void {
    this.heldFromAfar.add(call.reference);
    this.update(call, { state: IN_CONFERENCE.includes(call.state) ? 'CallConfHeld' : 'CallHeld' });
  }

  resumeFromAfar(call: Call): void {
    this.heldFromAfar.delete(call.reference);
    this.update(call, { state: IN_CONFERENCE.includes(call.state) ? 'CallConference' : 'Connected' });
  }

  join(legs: readonly Call[]): void {
    const [talking, held] =
      legs.length > 1 ? (['CallConference', 'CallConfHeld'] as const) : (['Connected', 'CallHeld'] as const);
    for (const leg of legs)
      this.update(leg, { state: this.heldFromAfar.has(leg.reference) ? held : talking });
  }

  /** Ending one leg of a conference ends them all. */
  end(call: Call): void {
    for (const leg of this.legsOf(call)) this.remove(leg);
  }

  /** One party leaves. The last leg of a conference goes on as a plain call. */
  drop(call: Call): void {
    const [last, ...others] = this.legsOf(call).filter(({ reference }) => reference !== call.reference);
    this.remove(call);
    if (last && others.length === 0) this.update(last, { state: WHEN_ALONE[last.state] ?? last.state });
  }

  private remove(call: Call): void {
    this.byReference.delete(call.reference);
    this.heldFromAfar.delete(call.reference);
    this.listeners.emit({ before: call, after: undefined });
  }

  private legsOf(call: Call): Call[] {
    if (!IN_CONFERENCE.includes(call.state)) return [call];
    return this.all.filter(({ state }) => IN_CONFERENCE.includes(state));
  }

  private freeAudioPath(): void {
    const unanswered = this.find(...CALLING);
    if (unanswered) this.end(unanswered);
    this.hold();
  }

  private begin(details: Omit<Call, 'reference' | 'startedAt'>): Call {
    const call = { ...details, reference: ++this.lastReference, startedAt: this.clock.now() };
    this.byReference.set(call.reference, call);
    this.listeners.emit({ before: undefined, after: call });
    return call;
  }

  private update({ reference, ...known }: Call, change: Partial<Call>): Call {
    const before = this.byReference.get(reference);
    const after = { reference, ...known, ...change };
    this.byReference.set(reference, after);
    this.listeners.emit({ before, after });
    return after;
  }
}
