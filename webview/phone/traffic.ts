import { element } from '../dom';
import { actionButton } from './action-button';
import type { SendFromPhoneView, TrafficEntry } from './messages';

const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' });

/** Each request with its response, and each reason for ignoring something. */
export function createTrafficLog(send: SendFromPhoneView) {
  const rows = element('ol', { id: 'traffic', tabIndex: 0, ariaLabel: 'Traffic, oldest first' });
  const count = element('span', { className: 'badge' });
  const latest = element('span', { className: 'latest' });
  const section = element(
    'details',
    { id: 'traffic-section', className: 'controls section' },
    element('summary', {}, 'Traffic ', count, latest),
    rows,
    actionButton(send, 'Clear', 'clearLog'),
  );
  const shown = new Map<number, { row: HTMLElement; message: string }>();
  const scrollToEnd = (): void => {
    rows.scrollTop = rows.scrollHeight;
  };
  section.addEventListener('toggle', scrollToEnd);

  return {
    element: section,
    update(added: readonly TrafficEntry[], removed: readonly number[]): void {
      // Measuring lays out the whole page, and a closed section is scrolled when it opens.
      const wasAtEnd = section.open && rows.scrollHeight - rows.scrollTop - rows.clientHeight < 2;
      for (const id of [...removed, ...added.map((entry) => entry.id)]) {
        shown.get(id)?.row.remove();
        shown.delete(id);
      }
      for (const entry of added)
        shown.set(entry.id, { row: rows.appendChild(rowOf(entry)), message: entry.message });
      count.textContent = shown.size > 0 ? String(shown.size) : '';
      latest.textContent = latest.title = [...shown.values()].at(-1)?.message ?? '';
      if (wasAtEnd) scrollToEnd();
    },
  };
}

function rowOf(entry: TrafficEntry): HTMLElement {
  const time = element('time', {}, TIME.format(entry.time));
  if (entry.transcript === undefined) return element('li', {}, time, element('span', {}, entry.message));
  const details = element(
    'details',
    {},
    element('summary', {}, entry.message),
    element('pre', {}, entry.transcript),
  );
  return element('li', { className: entry.failed ? 'failed' : '' }, time, details);
}
