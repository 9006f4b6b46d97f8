import { ROLL_CALL_COLUMNS, rollCallRow, rollCallSummary } from '../../core/remote';
import type { RollCallState } from '../../webview/console/messages';
import type { RemoteControl } from '../remote/remote-control';

/** Polls a group, and calls `show` at the start and at the end. */
export async function pollGroup(
  remote: RemoteControl,
  group: string,
  signal: AbortSignal,
  show: (state: RollCallState) => void,
): Promise<void> {
  const empty = { group, columns: ROLL_CALL_COLUMNS, rows: [] };
  show({ ...empty, status: { state: 'busy', message: 'Polling…' } });
  let ended: RollCallState = { ...empty, status: { state: 'bad', message: 'The group was not polled.' } };
  try {
    const answers = await remote.rollCall(group, signal);
    if (!answers) return;
    const rows = answers
      .map(({ phone, entry }) => ({
        cells: rollCallRow(phone.name, entry),
        problem: entry.message ?? undefined,
      }))
      .sort((a, b) => Number(a.problem === undefined) - Number(b.problem === undefined));
    const state = rows[0]?.problem === undefined ? 'good' : 'warning';
    ended = {
      ...empty,
      rows,
      status: { state, message: rollCallSummary(answers.map(({ entry }) => entry)) },
    };
  } finally {
    show(ended);
  }
}
