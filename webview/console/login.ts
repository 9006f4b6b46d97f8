import { element } from '../dom';
import type { LoginAnswer, LoginQuestion } from './messages';
import { field, muted, type SendFromConsole, statusLine } from './parts';

const TITLES = { push: 'Push', poll: 'Polling', capture: 'Web' } as const;

/** Takes a user name and a password at once. It stays open while the host tests them. */
export function createLoginForm(send: SendFromConsole) {
  const dialog = element('dialog', { id: 'login' });
  const title = element('h2');
  const parameters = muted();
  const user = field('User name', '', '', true);
  const password = field('Password', '', '', true);
  const alsoForPolls = element('input', { type: 'checkbox' });
  const alsoForPollsLabel = element('label', { className: 'row' }, alsoForPolls, 'Use it for polls too');
  const pushLogin = element('button', { type: 'button' }, 'Use the push login');
  const cancel = element('button', { type: 'button' }, 'Cancel');
  const status = element('div', { role: 'alert' });
  const form = element(
    'form',
    { className: 'stack' },
    title,
    parameters,
    user.label,
    password.label,
    alsoForPollsLabel,
    status,
    element(
      'div',
      { className: 'row wrapping end' },
      element('button', { className: 'primary' }, 'Log in'),
      pushLogin,
      cancel,
    ),
  );
  password.input.type = 'password';
  dialog.append(form);
  let isAsking = false;

  function answer(given: LoginAnswer | undefined): void {
    if (!isAsking) return;
    isAsking = false;
    status.replaceChildren(statusLine({ state: 'busy', message: 'Testing…' }));
    send({ type: 'login', answer: given });
  }

  form.onsubmit = (event) => {
    event.preventDefault();
    const isAlsoForPolls = !alsoForPollsLabel.hidden && alsoForPolls.checked;
    answer({ user: user.read(), password: password.input.value, isAlsoForPolls });
  };
  pushLogin.onclick = () => {
    answer('push login');
  };
  cancel.onclick = () => {
    dialog.close();
  };
  dialog.onclose = () => {
    // The event comes late, and by then the next question may be open.
    if (dialog.open) return;
    password.input.value = '';
    answer(undefined);
  };

  return {
    element: dialog,
    ask(question: LoginQuestion | undefined): void {
      isAsking = question !== undefined;
      password.input.value = '';
      if (!question) {
        dialog.close();
        return;
      }
      const { about, purpose, offer, refusal, sources } = question;
      dialog.ariaLabel = title.textContent = `${TITLES[purpose]} login of ${about}`;
      parameters.textContent = `On the phone, this is ${sources.user}, with ${sources.password}.`;
      user.input.value = question.user ?? '';
      user.label.hidden = user.input.disabled = question.user === undefined;
      alsoForPollsLabel.hidden = offer !== 'also for polls';
      pushLogin.hidden = offer !== 'push login';
      if (refusal === undefined) alsoForPolls.checked = true;
      status.replaceChildren(
        ...(refusal === undefined ? [] : [statusLine({ state: 'bad', message: refusal })]),
      );
      if (!dialog.open) dialog.showModal();
      (question.user === '' ? user : password).input.focus();
    },
  };
}
