import { element, whenChanged } from '../dom';
import { actionButton } from './action-button';
import type { Access, SendFromPhoneView } from './messages';

/** Tells how other programs reach the phone. */
export function createAccess(send: SendFromPhoneView) {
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
      actionButton(send, 'Copy curl Command', 'copyCurl'),
      actionButton(send, 'Copy Address', 'copyAddress'),
      actionButton(send, 'Open Console', 'console'),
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
