import { element } from '../dom';
import { iconButton, type IconName } from '../icons';
import type { FromConsoleView, ActionStatus, FieldTable } from './messages';

export type SendFromConsole = (message: FromConsoleView) => void;

const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' });
const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

export function sendButton(
  send: SendFromConsole,
  label: string,
  message: FromConsoleView,
  id?: string,
): HTMLButtonElement {
  const onclick = (): void => {
    send(message);
  };
  return element('button', { onclick, ...(id && { id }) }, label);
}

export function sendIcon(
  send: SendFromConsole,
  icon: IconName,
  label: string,
  message: FromConsoleView,
): HTMLButtonElement {
  return iconButton(icon, label, () => {
    send(message);
  });
}

export function muted(text = ''): HTMLElement {
  return element('span', { className: 'muted' }, text);
}

export function emptyState(text: string): HTMLElement {
  return element('p', { className: 'muted empty' }, text);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function joined(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}

/** The date is left out for today. */
export function timeElement(time: number): HTMLElement {
  const isToday = new Date(time).toDateString() === new Date().toDateString();
  return element(
    'time',
    { className: 'muted' },
    `${isToday ? '' : `${DAY.format(time)} `}${TIME.format(time)}`,
  );
}

/** A mark shows the state by its shape as well as by its colour. */
export function mark(state: ActionStatus['state'] | 'error' | 'info' | 'hint' | 'none'): HTMLElement {
  return element('span', { className: `mark ${state}`, ariaHidden: 'true' });
}

export function statusLine({ state, message }: ActionStatus): HTMLElement {
  return element('div', { className: 'status' }, mark(state), element('span', {}, message));
}

export function tablesElement(tables: readonly FieldTable[]): HTMLElement {
  const rowOf = ([name, value]: FieldTable['rows'][number]): HTMLElement =>
    element('tr', {}, element('th', { scope: 'row' }, name), element('td', {}, value));
  const tableOf = ({ title, rows }: FieldTable): HTMLElement =>
    element('table', {}, element('caption', {}, title), element('tbody', {}, ...rows.map(rowOf)));
  return element('div', { className: 'tables' }, ...tables.map(tableOf));
}

export function createRawText(send: SendFromConsole, initial = '') {
  const text = element('pre', {}, initial);
  const copy = iconButton('copy', 'Copy', () => {
    send({ type: 'copy', text: text.textContent });
  });
  return { element: element('div', { className: 'raw' }, copy, text), text };
}

/** Every word of the query must occur, in any case. */
export function matcher(query: string): (text: string) => boolean {
  const words = query.toLowerCase().split(/\s+/);
  return (text) => {
    const lowered = text.toLowerCase();
    return words.every((word) => lowered.includes(word));
  };
}

export function filterField(id: string, label: string): HTMLInputElement {
  return element('input', { id, type: 'search', ariaLabel: label, placeholder: label, spellcheck: false });
}

export function field(title: string, value: string | undefined, placeholder: string, required = false) {
  const input = element('input', { value: value ?? '', placeholder, required, spellcheck: false });
  const label = element('label', { className: 'field' }, title, input);
  return { label, input, read: () => input.value.trim() };
}
