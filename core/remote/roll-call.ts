import { counted } from '../base/wording';
import type { PollKind } from '../protocol/reports/polls';
import { mapAtOnce } from './at-once';
import { plainNumber } from './report-tables';
import type { PhoneReport } from './report';
import type { PollResult } from './results';

/** What one phone of a group has told of itself. Null is what it has not told. */
export interface RollCallEntry {
  /** Whether it has accepted the poll, even if no result came. */
  readonly answered: boolean;
  readonly model: string | null;
  readonly firmware: string | null;
  readonly inCall: boolean | null;
  /** Each as its state and the other party, such as `Connected 4107`. */
  readonly calls: readonly string[];
  /** What went wrong. */
  readonly message: string | null;
  readonly reports: readonly PhoneReport[];
}

export const ROLL_CALL_COLUMNS = ['Phone', 'Answers', 'Model', 'Firmware', 'Calls'] as const;

/** Asks each phone for its device and its calls, and for `extra`. A phone's first failure ends its polls. */
export function rollCall<Phone>(
  phones: readonly Phone[],
  poll: (phone: Phone, kind: PollKind) => Promise<PollResult>,
  { places, extra = 'device' }: { readonly places: number; readonly extra?: PollKind },
): Promise<{ phone: Phone; entry: RollCallEntry }[]> {
  return mapAtOnce(phones, places, async (phone) => {
    const reports: PhoneReport[] = [];
    for (const kind of new Set<PollKind>(['device', 'call', extra])) {
      const result = await poll(phone, kind);
      if (result.ok) reports.push(result.report);
      else {
        const answered = reports.length > 0 || result.failure === 'no-result';
        return { phone, entry: { ...entryOf(reports), answered, message: result.message } };
      }
    }
    return { phone, entry: entryOf(reports) };
  });
}

/** A row of the table, for `ROLL_CALL_COLUMNS`. */
export function rollCallRow(
  name: string,
  { answered, model, firmware, inCall, calls }: RollCallEntry,
): string[] {
  const state = inCall === false ? 'idle' : calls.join(', ');
  return [name, answered ? 'yes' : 'no', model ?? '', firmware ?? '', state];
}

export function rollCallSummary(entries: readonly RollCallEntry[]): string {
  const answering = entries.filter(({ answered }) => answered).length;
  const talking = entries.filter(({ inCall }) => inCall).length;
  return `Answered: ${answering} of ${counted(entries.length, 'phone')}. In a call: ${talking}.`;
}

function entryOf(reports: readonly PhoneReport[]): RollCallEntry {
  const [device, call] = reports;
  const calls = call?.lines.flatMap((line) =>
    line.calls.map(({ CallState = '', CallType, CallingPartyDirNum = '', CalledPartyDirNum = '' }) =>
      `${CallState} ${plainNumber(CallType === 'Incoming' ? CallingPartyDirNum : CalledPartyDirNum)}`.trim(),
    ),
  );
  const release = device?.fields.AppLoadID;
  return {
    answered: true,
    model: device?.fields.ModelNumber ?? null,
    firmware: /\d+(?:\.\d+){2,}/.exec(release ?? '')?.[0] ?? release ?? null,
    inCall: calls ? calls.length > 0 : null,
    calls: calls ?? [],
    message: null,
    reports,
  };
}
