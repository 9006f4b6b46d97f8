import { element } from '../dom';
import { iconButton } from '../icons';
import { KIND_LABELS } from './compose';
import { keyedList } from './keyed-list';
import type { Draft, HistoryRow } from './messages';
import {
  emptyState,
  joined,
  muted,
  type SendFromConsole,
  sendButton,
  sendIcon,
  statusLine,
  timeElement,
} from './parts';

const EXCERPT_LENGTH = 300;

export function createHistory(send: SendFromConsole, edit: (draft: Draft) => void) {
  const list = element('ol', { id: 'history', ariaLabel: 'Pushes, newest first' });
  const empty = emptyState(
    'Each push that you send is kept here, to send again, change or copy as a curl command.',
  );
  const clear = sendButton(send, 'Clear history', { type: 'clearHistory' });
  const showRows = keyedList(list, ({ id }: HistoryRow) => id, rowOf);
  clear.hidden = true;

  function rowOf({ id, time, to, draft, status }: HistoryRow): HTMLElement {
    const actions = element(
      'div',
      { className: 'row', role: 'group', ariaLabel: `Push to ${to}` },
      sendIcon(send, 'send', 'Resend', { type: 'resend', id }),
      iconButton('edit', 'Edit as a new push', () => {
        edit(draft);
      }),
      sendIcon(send, 'copy', 'Copy as curl', { type: 'copyHistoryCurl', id }),
    );
    const heading = element(
      'div',
      { className: 'grow' },
      element('strong', {}, to),
      muted(` ${joined(KIND_LABELS[draft.kind], draft.priority)} · `),
      timeElement(time),
    );
    return element(
      'li',
      {},
      element('div', { className: 'row' }, heading, actions),
      element('div', { className: 'excerpt' }, draft.text.slice(0, EXCERPT_LENGTH)),
      statusLine(status),
    );
  }

  return {
    element: element('div', {}, empty, list, clear),
    update(rows: readonly HistoryRow[]): void {
      showRows(rows);
      empty.hidden = rows.length > 0;
      clear.hidden = rows.length === 0;
    },
  };
}
