import { element, whenChanged } from '../dom';
import type { Access, PanelAction, Send } from './messages';

/** Tells how other programs reach the phone. */
export function createAccess(send: Send) {
  const button = (label: string, action: PanelAction): HTMLButtonElement => {
    const onclick = (): void => {
      send({ type: 'action', action });
    };
    return element('button', { onclick }, label);
  };
  const address = element('span', { id: 'phone-address', className: 'address' });
  const curl = element('pre', { id: 'curl', tabIndex: 0, ariaLabel: 'A curl command that pushes a page' });
  const section = element(
    'details',
    { id: 'access-section', className: 'controls section', hidden: true },
    element('summary', {}, 'Push', address),
    curl,
    element(
      'div',
      { className: 'row wrapping' },
      button('Copy curl Command', 'copyCurl'),
      button('Copy Address', 'copyAddress'),
      button('Open Console', 'console'),
    ),
  );
  return {
    element: section,
    update: whenChanged((access: Access | null) => {
      section.hidden = access === null;
      address.textContent = access?.address ?? '';
      curl.textContent = access?.curl ?? '';
    }),
  };
}
