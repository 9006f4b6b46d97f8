import { element } from '../dom';
import { TIMELINE_LENGTH, type TimelineEntry } from './messages';
import {
  createRawText,
  emptyState,
  filterField,
  matcher,
  muted,
  type SendFromConsole,
  sendButton,
  sendIcon,
  tablesElement,
  timeElement,
} from './parts';

const KIND_LABELS = { event: 'Event', poll: 'Poll', http: 'HTTP', note: 'Note' } as const;
const VIEWS = {
  all: 'Everything',
  event: 'Events',
  poll: 'Polls',
  http: 'HTTP',
  note: 'Notes',
  failed: 'Failures',
};
const END_SLACK = 4;

interface Row {
  readonly entry: TimelineEntry;
  readonly node: HTMLElement;
}

/** Follows the newest entry until the user scrolls away or opens one. */
export function createTimeline(send: SendFromConsole) {
  let rows: Row[] = [];
  let isFollowing = true;
  const filter = filterField('timeline-filter', 'Filter timeline');
  const view = element(
    'select',
    { id: 'timeline-view', ariaLabel: 'Kind of entry' },
    ...Object.entries(VIEWS).map(([id, label]) => new Option(label, id)),
  );
  const list = element('ol', { id: 'timeline', tabIndex: 0, ariaLabel: 'Timeline, oldest first' });
  const count = element('span', { className: 'badge' });
  const empty = emptyState('');
  const latest = element('button', { className: 'primary jump', hidden: true }, 'Jump to latest');
  const listener = element('span', { id: 'listener', className: 'muted' });
  const section = element(
    'details',
    { id: 'timeline-section', className: 'section', open: true },
    element('summary', {}, 'Timeline ', count),
    element(
      'div',
      { className: 'row wrapping spread' },
      element(
        'div',
        { className: 'row filters' },
        filter,
        view,
        sendIcon(send, 'clear', 'Clear timeline', { type: 'clearTimeline' }),
      ),
      element('div', { className: 'row' }, listener, sendButton(send, 'Listen…', { type: 'listen' })),
    ),
    element('div', { className: 'entries' }, empty, list, latest),
  );

  function applyFilter(to: readonly Row[]): void {
    const matches = matcher(filter.value);
    for (const { entry, node } of to) {
      const isInView = ['all', entry.kind, entry.failed && 'failed'].includes(view.value);
      node.hidden =
        !isInView || (filter.value !== '' && !matches(`${entry.phone} ${entry.summary} ${entry.raw}`));
    }
  }

  function draw(): void {
    const shown = rows.filter(({ node }) => !node.hidden).length;
    count.textContent = shown < rows.length ? `${shown} of ${rows.length}` : String(shown || '');
    empty.hidden = shown > 0;
    empty.textContent =
      rows.length > 0
        ? 'No entry matches the filter.'
        : 'Pushes, polls and phone events appear here as they happen. Ring the simulated phone to see one.';
    if (isFollowing) list.scrollTop = list.scrollHeight;
  }

  function follow(): void {
    isFollowing = latest.hidden = true;
    draw();
  }

  /** Drops the oldest rows without moving those in view, which the browser does only for some scroll positions. */
  function trim(): void {
    const dropped = rows.splice(0, Math.max(0, rows.length - TIMELINE_LENGTH));
    if (dropped.length === 0) return;
    const fromEnd = list.scrollHeight - list.scrollTop;
    for (const { node } of dropped) node.remove();
    list.scrollTop = list.scrollHeight - fromEnd;
  }

  const isAtEnd = (): boolean => list.scrollHeight - list.scrollTop - list.clientHeight < END_SLACK;
  filter.oninput = view.onchange = () => {
    applyFilter(rows);
    follow();
  };
  list.onscroll = () => {
    isFollowing = isAtEnd();
    if (isFollowing) latest.hidden = true;
  };
  list.onclick = ({ target }) => {
    const details = target instanceof Element && target.closest('summary')?.closest('details');
    if (details) isFollowing = details.open && isAtEnd();
  };
  latest.onclick = () => {
    list.focus();
    follow();
  };
  section.addEventListener('toggle', draw);
  draw();

  return {
    element: section,
    add(entries: readonly TimelineEntry[], replace: boolean): void {
      if (replace) {
        rows = [];
        list.replaceChildren();
        follow();
      }
      const replaced = new Set(entries.map(({ replaces }) => replaces));
      const isOutdated = ({ entry }: Row): boolean => replaced.has(entry.replaces ?? entry.id);
      for (const { node } of rows.filter(isOutdated)) node.remove();
      rows = rows.filter((row) => !isOutdated(row));
      const added = entries.slice(-TIMELINE_LENGTH).map((entry) => ({ entry, node: rowOf(send, entry) }));
      applyFilter(added);
      rows.push(...added);
      list.append(...added.map(({ node }) => node));
      trim();
      if (!isFollowing && added.some(({ node }) => !node.hidden)) latest.hidden = isAtEnd();
      draw();
    },
    showListener(url: string | undefined): void {
      listener.textContent = url ? `Listening at ${url}` : 'Not listening to real phones';
    },
  };
}

function rowOf(
  send: SendFromConsole,
  { time, kind, phone, summary, failed, tables, raw }: TimelineEntry,
): HTMLElement {
  const line = [
    timeElement(time),
    element('span', { className: `kind ${kind}` }, KIND_LABELS[kind]),
    element(
      'span',
      { className: 'text' },
      muted(`${phone} `),
      element('span', { className: 'unseen' }, failed ? 'Failed: ' : ''),
      summary,
    ),
  ];
  const row = element('li', { className: failed ? 'failed' : '' });
  if (tables.length === 0 && raw === '') {
    row.append(element('div', { className: 'line' }, ...line));
    return row;
  }
  const details = row.appendChild(element('details', {}, element('summary', { className: 'line' }, ...line)));
  const fill = (): void => {
    details.append(
      element('div', { className: 'stack' }, tablesElement(tables), raw && createRawText(send, raw).element),
    );
  };
  details.addEventListener('toggle', fill, { once: true });
  return row;
}
