import { element } from './dom';

export function noticeElement(
  severity: 'error' | 'warning' | 'info',
  text: string,
  ...buttons: Node[]
): HTMLElement {
  return element('div', { className: `notice ${severity}` }, element('span', {}, text), ...buttons);
}
