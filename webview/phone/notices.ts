import { element, whenChanged } from '../dom';
import type { Notice, Send } from './messages';

export function noticeElement(severity: Notice['severity'], text: string, ...buttons: Node[]): HTMLElement {
  return element('div', { className: `notice ${severity}` }, element('span', {}, text), ...buttons);
}

/** What went wrong, in plain words, each with the button that helps. */
export function createNotices(send: Send) {
  const list = element('div', { id: 'notices', role: 'status' });
  const remedyButton = ({ label, action }: NonNullable<Notice['remedy']>): HTMLButtonElement => {
    const onclick = (): void => {
      send({ type: 'action', action });
    };
    return element('button', { onclick }, label);
  };
  return {
    element: list,
    update: whenChanged((notices: readonly Notice[]) => {
      list.replaceChildren(
        ...notices.map(({ severity, text, remedy }) =>
          noticeElement(severity, text, ...(remedy ? [remedyButton(remedy)] : [])),
        ),
      );
    }),
  };
}
