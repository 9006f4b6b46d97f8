import { element } from '../dom';
import type { PanelAction, SendFromPhoneView } from './messages';

export function actionButton(send: SendFromPhoneView, label: string, action: PanelAction): HTMLButtonElement {
  const onclick = (): void => {
    send({ type: 'action', action });
  };
  return element('button', { onclick }, label);
}
