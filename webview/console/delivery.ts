import { element, whenChanged } from '../dom';
import { keyedList } from './keyed-list';
import type { DeliveryRow, DeliveryState } from './messages';
import { mark, muted, type SendFromConsole, sendButton } from './parts';

const ORDER = ['failed', 'cancelled', 'waiting', 'delivered'] as const;
const SUMMARY_ORDER = ['delivered', 'failed', 'cancelled', 'waiting'] as const;
const MARKS = { failed: 'bad', cancelled: 'none', waiting: 'busy', delivered: 'good' } as const;

/** The outcome of the latest push, phone by phone. */
export function createDelivery(send: SendFromConsole) {
  const title = element('h2');
  const summary = element('span', { id: 'delivery-summary', role: 'status', tabIndex: -1 });
  const progress = element('progress', { ariaLabel: 'Phones finished' });
  const cancel = sendButton(send, 'Cancel', { type: 'cancel' }, 'cancel');
  const retry = sendButton(send, 'Retry failed', { type: 'retry' }, 'retry');
  const note = muted();
  const list = element('ul', { id: 'delivery', tabIndex: 0, ariaLabel: 'Result for each phone' });
  const section = element(
    'section',
    { className: 'stack results', hidden: true },
    element(
      'div',
      { className: 'row wrapping' },
      element('div', { className: 'grow' }, title, summary),
      cancel,
      retry,
    ),
    progress,
    note,
    list,
  );
  const showRows = keyedList(list, ({ phone }: DeliveryRow) => phone, rowOf);
  let isAwaited = false;

  const draw = whenChanged(({ to, running, rows }: DeliveryState) => {
    const having = (state: DeliveryRow['state']): DeliveryRow[] => rows.filter((row) => row.state === state);
    const counts = SUMMARY_ORDER.filter((state) => having(state).length > 0).map(
      (state) => `${having(state).length} ${state}`,
    );
    const focused = [cancel, retry].find((button) => button === document.activeElement);
    section.hidden = rows.length === 0;
    title.textContent = `Push to ${to}`;
    summary.ariaBusy = String(running);
    summary.textContent = counts.join(', ');
    progress.max = rows.length;
    progress.value = rows.length - having('waiting').length;
    progress.hidden = cancel.hidden = !running;
    retry.hidden = running || having('delivered').length === rows.length;
    note.textContent = noteOn(rows);
    showRows(ORDER.flatMap(having));
    if (focused?.hidden) summary.focus();
  });

  return {
    element: section,
    /** Scrolls to the next results, which can lie below the preview. */
    awaitResults(): void {
      isAwaited = true;
    },
    update(state: DeliveryState): void {
      draw(state);
      if (isAwaited) summary.scrollIntoView({ block: 'nearest' });
      isAwaited = false;
    },
  };
}

function isInDoubt({ state, mayHaveArrived }: DeliveryRow): boolean {
  return mayHaveArrived && state !== 'delivered';
}

function noteOn(rows: readonly DeliveryRow[]): string {
  if (rows.some(isInDoubt))
    return 'A push that may have arrived is sent again only if you confirm it, since it may dial twice.';
  return rows.some(({ state }) => state === 'delivered')
    ? 'Delivered means accepted. A phone can still filter or queue a push.'
    : '';
}

function rowOf(row: DeliveryRow): HTMLElement {
  const doubt = isInDoubt(row) ? [element('strong', { className: 'doubt' }, 'May have arrived'), ' '] : [];
  return element(
    'li',
    { className: row.state },
    mark(isInDoubt(row) ? 'warning' : MARKS[row.state]),
    element(
      'span',
      { className: 'name' },
      row.name,
      element('span', { className: 'unseen' }, `, ${row.state}:`),
    ),
    element('span', { className: 'message' }, ...doubt, row.message),
  );
}
