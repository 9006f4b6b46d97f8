import { element, whenChanged } from '../dom';
import { noticeElement } from '../notice';
import type { Notice, Send } from './messages';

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
