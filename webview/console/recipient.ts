import { element, whenChanged } from '../dom';
import { iconButton } from '../icons';
import { describeRecipient, type RecipientRow } from './directory';
import type { Editor } from './editor';
import { muted, type SendFromConsole, sendButton, sendIcon, statusLine } from './parts';

/** Names the chosen phone or group, and offers what can be done with it. */
export function createRecipientHeader(send: SendFromConsole, editor: Editor) {
  const name = element('h1');
  const description = muted();
  const actions = element('div', { className: 'row end' });
  const status = element('div', { id: 'recipient-status', role: 'status' });

  function actionsFor(recipient: RecipientRow): HTMLElement[] {
    const { id, origin } = recipient;
    const isGroup = 'members' in recipient;
    const edit = (): void => {
      if (isGroup) editor.editGroup(recipient);
      else editor.editPhone(recipient);
    };
    return [
      !isGroup && sendButton(send, 'Test connection', { type: 'test', phone: id }),
      !isGroup && sendIcon(send, 'camera', 'Show its screen', { type: 'capture', phone: id }),
      origin !== 'simulated' && sendIcon(send, 'key', 'Set login', { type: 'setLogin', to: id }),
      !isGroup &&
        recipient.address.startsWith('https:') &&
        sendIcon(send, 'shield', 'Trust certificate', { type: 'trustCertificate', phone: id }),
      origin !== 'simulated' &&
        sendIcon(send, 'signOut', 'Forget logins and certificate', { type: 'forgetLogins', to: id }),
      origin === 'saved' && iconButton('edit', 'Edit', edit),
      origin === 'saved' && sendIcon(send, 'trash', 'Remove', { type: 'remove', id }),
    ].filter((button) => button !== false);
  }

  return {
    element: element(
      'header',
      { id: 'recipient' },
      element(
        'div',
        { className: 'row wrapping' },
        element('div', { className: 'grow' }, name, description),
        actions,
      ),
      status,
    ),
    update: whenChanged((recipient: RecipientRow | undefined) => {
      const phone = recipient && 'address' in recipient ? recipient : undefined;
      const focused = [...actions.children].findIndex((button) => button === document.activeElement);
      const buttons = recipient ? actionsFor(recipient) : [];
      name.textContent = recipient?.name ?? 'No phone';
      description.textContent = recipient ? describeRecipient(recipient) : '';
      actions.replaceChildren(...buttons);
      buttons[focused]?.focus();
      status.replaceChildren(
        ...(phone?.fingerprint ? [muted(`Trusted certificate: ${phone.fingerprint}`)] : []),
        ...(phone?.status ? [statusLine(phone.status)] : []),
      );
    }),
  };
}
