import { Listeners, messageOf, type Clock } from '../../core/base';
import type { PollKind } from '../../core/protocol';
import type { PollState, ActionStatus } from '../../webview/console/messages';
import type { PollOutcome } from '../remote/phone-queries';

export type Poll = (phone: string, kind: PollKind, signal: AbortSignal) => Promise<PollOutcome>;

const SECONDS = { least: 1, most: 3600 };
const POLLING: ActionStatus = { state: 'busy', message: 'Polling…' };

/** Polls one phone, once or repeatedly. The next poll waits for the answer, so a slow phone gets no backlog. */
export class Poller {
  readonly changes = new Listeners();
  /** The latest poll of each phone, by its id. */
  readonly latest = new Map<string, PollState>();
  /** The latest poll of all. */
  state: PollState | undefined;
  private running: AbortController | undefined;
  private cancelNext: (() => void) | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly poll: Poll,
  ) {}

  /** Resolves after the first answer. */
  start(phone: string, kind: PollKind, seconds: number | undefined): Promise<void> {
    this.stop();
    const everySeconds = seconds ? Math.min(Math.max(seconds, SECONDS.least), SECONDS.most) : undefined;
    const before = this.latest.get(phone);
    const state = {
      phone,
      kind,
      everySeconds,
      status: POLLING,
      answer: before?.kind === kind ? before.answer : undefined,
    };
    this.show(state);
    this.running = new AbortController();
    return this.round(state, this.running.signal);
  }

  stop(): void {
    this.running?.abort();
    this.cancelNext?.();
    if (!this.state) return;
    const status =
      this.state.status === POLLING ? failure('Stopped before the answer came.') : this.state.status;
    this.show({ ...this.state, everySeconds: undefined, status });
  }

  private async round(before: PollState, signal: AbortSignal): Promise<void> {
    const { status, answer, isFinal } = await this.poll(before.phone, before.kind, signal).catch(
      (error: unknown) => ({ status: failure(messageOf(error)), answer: undefined, isFinal: true }),
    );
    if (signal.aborted) return;
    const everySeconds = isFinal ? undefined : before.everySeconds;
    const state = { ...before, everySeconds, status, answer: answer ?? before.answer };
    this.show(state);
    if (everySeconds)
      this.cancelNext = this.clock.after(everySeconds * 1000, () => void this.round(state, signal));
  }

  private show(state: PollState): void {
    this.state = state;
    this.latest.set(state.phone, state);
    this.changes.emit();
  }
}

function failure(message: string): ActionStatus {
  return { state: 'bad', message };
}
