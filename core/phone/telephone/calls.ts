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
  /** Digits keyed on hook are on the screen as a call at dial tone, but no line is seized for them yet. */
  readonly isOnHook?: boolean;
}

/** A call that begins has no `before`, and one that ends no `after`. */
export interface CallChange {
  readonly before: Call | undefined;
  readonly after: Call | undefined;
}

const NOBODY: Party = { number: '', name: '' };

export const TALKING: readonly CallState[] = ['Connected', 'CallConference', 'CallHeld', 'CallConfHeld'];
export const CALLING: readonly CallState[] = ['Dialtone', 'Setup', 'RingBack'];
export const ON_HOLD: readonly CallState[] = ['CallHold', 'CallConfHold'];

/** The calls on all lines. At most one, or one conference, has the audio path. */
export class Calls {
  readonly listeners = new Listeners<[CallChange]>();
  /** While it is set, a call that is sent stays in `Setup` until `proceed`. */
  isStalling = false;
  private readonly byReference = new Map<number, Call>();
  /** The far end's hold outlasts one of this phone, whose state hides it. */
  private readonly heldFromAfar = new Set<number>();
  /** For each leg of a conference, the reference of that conference's first leg. */
  private readonly conferences = new Map<number, number>();
  private lastReference = 0;

  /** `route` takes a call that has been sent, and makes it ring back or drops it. */
  constructor(
    private readonly clock: Clock,
    private readonly route: (call: Call) => void,
  ) {}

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

  get(reference: number): Call | undefined {
    return this.byReference.get(reference);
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

  offer(line: number, remote: Party): Call {
    return this.begin({ line, type: 'Incoming', state: 'Offering', remote });
  }

  useElsewhere(line: number): void {
    this.begin({ line, type: 'Outgoing', state: 'CallRemoteActive', remote: NOBODY });
  }

  seize(line: number, { isOnHook = false } = {}): Call {
    this.freeAudioPath();
    return this.begin({ line, type: 'Outgoing', state: 'Dialtone', remote: NOBODY, isOnHook });
  }

  goOffHook(call: Call, line = call.line): Call {
    return call.isOnHook ? this.update(call, { isOnHook: false, line }) : call;
  }

  enterNumber(call: Call, number: string): Call {
    return this.update(call, { remote: { number, name: '' } });
  }

  send(call: Call): void {
    this.update(this.goOffHook(call), { state: 'Setup' });
    if (!this.isStalling) this.proceed();
  }

  stall(): void {
    this.isStalling = true;
  }

  proceed(): void {
    this.isStalling = false;
    const call = this.find('Setup');
    if (call) this.route(call);
  }

  /** The call now rings at `remote`. One that is on hold here, or part of a conference, stays as it is. */
  ringBack(call: Call, remote: Party): void {
    const isPlain = !ON_HOLD.includes(call.state) && !this.conferences.has(call.reference);
    if (isPlain) this.heldFromAfar.delete(call.reference);
    this.update(call, isPlain ? { remote, type: 'Outgoing', state: 'RingBack' } : { remote });
  }

  /** After a transfer, somebody else is at the far end. */
  changeRemote(call: Call, remote: Party): void {
    this.update(call, { remote });
  }

  connect(call: Call): void {
    if (call.type === 'Incoming') this.freeAudioPath();
    this.update(call, { state: 'Connected' });
  }

  hold(): void {
    for (const call of this.all.filter(({ state }) => TALKING.includes(state))) this.putOnHold(call);
  }

  /** `forConference` is for the first leg, while the second is being called. */
  putOnHold(call: Call, forConference = false): void {
    const isLeg = forConference || this.conferences.has(call.reference);
    this.update(call, { state: isLeg ? 'CallConfHold' : 'CallHold' });
  }

  resume(call: Call): void {
    this.freeAudioPath();
    for (const leg of this.legsOf(call)) this.talk(leg);
  }

  setHeldFromAfar(call: Call, isHeld: boolean): void {
    if (this.heldFromAfar.has(call.reference) === isHeld) return;
    if (isHeld) this.heldFromAfar.add(call.reference);
    else this.heldFromAfar.delete(call.reference);
    if (TALKING.includes(call.state)) this.talk(call);
  }

  isInConference(call: Call): boolean {
    return this.conferences.has(call.reference);
  }

  join(first: Call, second: Call): void {
    for (const leg of [first, second]) this.conferences.set(leg.reference, first.reference);
    for (const leg of [first, second]) this.talk(leg);
  }

  /** Ending one leg of a conference ends them all. */
  end(call: Call): void {
    for (const leg of this.legsOf(call)) this.remove(leg);
  }

  /** One party leaves. The last leg of a conference goes on as a plain call. */
  drop(call: Call): void {
    const last = this.legsOf(call).find(({ reference }) => reference !== call.reference);
    if (last) this.conferences.delete(last.reference);
    this.remove(call);
    if (last && ON_HOLD.includes(last.state)) this.putOnHold(last);
    else if (last) this.talk(last);
  }

  private talk(call: Call): void {
    const [talking, held] = this.isInConference(call)
      ? (['CallConference', 'CallConfHeld'] as const)
      : (['Connected', 'CallHeld'] as const);
    this.update(call, { state: this.heldFromAfar.has(call.reference) ? held : talking });
  }

  private remove({ reference }: Call): void {
    const before = this.get(reference);
    for (const known of [this.byReference, this.heldFromAfar, this.conferences]) known.delete(reference);
    if (before) this.listeners.emit({ before, after: undefined });
  }

  private legsOf(call: Call): Call[] {
    const conference = this.conferences.get(call.reference);
    if (conference === undefined) return [call];
    return this.all.filter(({ reference }) => this.conferences.get(reference) === conference);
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

  /** The far end answers to each change at once, so `call` may be outdated, or over. */
  private update(call: Call, change: Partial<Call>): Call {
    const before = this.get(call.reference);
    if (!before) return call;
    const after = { ...before, ...change };
    this.byReference.set(call.reference, after);
    this.listeners.emit({ before, after });
    return after;
  }
}
