import { element, whenChanged } from '../dom';
import { noticeElement } from '../notice';
import { actionButton } from './action-button';
import type { Notice, SendFromPhoneView } from './messages';

/** What went wrong, in plain words, each with the button that helps. */
export function createNotices(send: SendFromPhoneView) {
  const list = element('div', { id: 'notices', role: 'status' });
  return {
    element: list,
    update: whenChanged((notices: readonly Notice[]) => {
      list.replaceChildren(
        ...notices.map(({ severity, text, remedy }) =>
          noticeElement(severity, text, ...(remedy ? [actionButton(send, remedy.label, remedy.action)] : [])),
        ),
      );
    }),
  };
}
