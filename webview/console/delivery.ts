import { element, whenChanged } from '../dom';
import { keyedList } from './keyed-list';
import type { DeliveryRow, DeliveryState } from './messages';
import { createRawText, mark, muted, type SendFromConsole, sendButton } from './parts';

const ORDER = ['failed', 'not shown', 'cancelled', 'waiting', 'delivered'] as const;
const SUMMARY_ORDER = ['delivered', 'not shown', 'failed', 'cancelled', 'waiting'] as const;
const MARKS = {
  failed: 'bad',
  'not shown': 'warning',
  cancelled: 'none',
  waiting: 'busy',
  delivered: 'good',
} as const;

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
    list,
    note,
  );
  const showRows = keyedList(list, ({ phone }: DeliveryRow) => phone, rowOf.bind(null, send));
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
    retry.hidden = running || having('failed').length + having('cancelled').length === 0;
    note.textContent = noteOn(rows);
    showRows(ORDER.flatMap(having));
    if (focused?.hidden) summary.focus();
  });

  return {
    element: section,
    /** Scrolls to the next results, which a long draft can push out of sight. */
    awaitResults(): void {
      isAwaited = true;
    },
    update(state: DeliveryState): void {
      draw(state);
      if (isAwaited) (list.firstElementChild ?? summary).scrollIntoView({ block: 'nearest' });
      isAwaited &&= state.running;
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
    ? 'Delivered means accepted. A real phone can still filter or queue a push.'
    : '';
}

function rowOf(send: SendFromConsole, row: DeliveryRow): HTMLElement {
  const { state, name, message, transcript } = row;
  const doubt = isInDoubt(row) ? 'May have arrived' : state === 'not shown' && 'Not shown';
  const line = [
    mark(isInDoubt(row) ? 'warning' : MARKS[state]),
    element('span', { className: 'name' }, name, element('span', { className: 'unseen' }, `, ${state}:`)),
    element(
      'span',
      { className: 'message' },
      ...(doubt ? [element('strong', { className: 'doubt' }, doubt), ' '] : []),
      message,
      ...(transcript ? [' ', element('span', { className: 'opener' }, 'Raw exchange')] : []),
    ),
  ];
  const item = element('li', { className: state.replace(' ', '-') });
  if (!transcript) item.append(element('div', { className: 'line' }, ...line));
  else {
    const summary = element('summary', { className: 'line' }, ...line);
    item.append(element('details', {}, summary, createRawText(send, transcript).element));
  }
  return item;
}
