import { mayComeFrom, type PhoneIdentity } from './identity';
import type { PhoneReport } from './report';
import type { PollKind } from '../protocol/reports/polls';

interface Expectation {
  /** Where the phone may post from. */
  readonly sources: readonly string[];
  readonly kind: PollKind;
  readonly identity: PhoneIdentity;
}

export interface InboxReservation {
  readonly result: Promise<PhoneReport>;
  end(): void;
}

interface Waiter extends Expectation {
  readonly begin: () => void;
  readonly receive: (report: PhoneReport) => void;
  begun: boolean;
}

/** Matches posted poll results to polls. They carry no request id, so polls that look alike take turns. */
export class PollInbox {
  private readonly waiters = new Set<Waiter>();

  /** Resolves when the poll may be sent, or is cancelled. The caller must end the turn. */
  takeTurn(expectation: Expectation, signal?: AbortSignal): Promise<InboxReservation> {
    return new Promise((grant) => {
      let receive: Waiter['receive'] = () => undefined;
      const result = new Promise<PhoneReport>((resolve) => (receive = resolve));
      const end = (): void => {
        signal?.removeEventListener('abort', begin);
        this.waiters.delete(waiter);
        this.advance();
      };
      const begin = (): void => {
        grant({ result, end });
      };
      const waiter: Waiter = { ...expectation, begin, receive, begun: false };
      this.waiters.add(waiter);
      signal?.addEventListener('abort', begin);
      if (signal?.aborted) begin();
      this.advance();
    });
  }

  /** Whether a poll was waiting for it. */
  deliver(report: PhoneReport, source: string): boolean {
    const waiter = [...this.waiters].find(
      ({ begun, kind, sources, identity }) =>
        begun && kind === report.kind && sources.includes(source) && mayComeFrom(report, identity),
    );
    waiter?.receive(report);
    return waiter !== undefined;
  }

  private advance(): void {
    const taken = new Set<string>();
    for (const waiter of this.waiters) {
      const keys = waiter.sources.map((source) => `${waiter.kind} ${source}`);
      if (!waiter.begun && !keys.some((key) => taken.has(key))) {
        waiter.begun = true;
        waiter.begin();
      }
      for (const key of keys) taken.add(key);
    }
  }
}
