import { element } from '../dom';
import type { PanelAction, Send } from './messages';

export function actionButton(send: Send, label: string, action: PanelAction): HTMLButtonElement {
  const onclick = (): void => {
    send({ type: 'action', action });
  };
  return element('button', { onclick }, label);
}
