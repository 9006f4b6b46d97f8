import '../controls.css';
import './console.css';
import './lists.css';
import { element } from '../dom';
import { connectToHost } from '../host';
import { rememberControls } from '../remember';
import { createCompose } from './compose';
import { createDelivery } from './delivery';
import { createDirectory } from './directory';
import { createEditor } from './editor';
import { createHistory } from './history';
import { createLoginForm } from './login';
import type { FromConsoleView, ToConsoleView } from './messages';
import type { SendFromConsole } from './parts';
import { createPolls } from './polls';
import { createRecipientHeader } from './recipient';
import { createRollCall } from './roll-call';
import { createScreens } from './screens';
import { createTabs } from './tabs';
import { createTimeline } from './timeline';

const host = connectToHost<ToConsoleView, FromConsoleView>();
const send: SendFromConsole = (message) => {
  host.send(message);
  // The results of a push are under its draft.
  if (message.type === 'resend' || message.type === 'capture') tabs.select('push');
  if (message.type === 'push' || message.type === 'resend') delivery.awaitResults();
};
const editor = createEditor(send);
const header = createRecipientHeader(send, editor);
const login = createLoginForm(send);
const screens = createScreens(send);
const delivery = createDelivery(send);
const compose = createCompose(host, send, [delivery.element, screens.element]);
const rollCall = createRollCall(send);
const polls = createPolls(send);
const timeline = createTimeline(send);
const history = createHistory(send, (draft) => {
  tabs.select('push');
  compose.load(draft);
});
const directory = createDirectory(host, editor, (recipient) => {
  header.update(recipient);
  compose.address(recipient);
  polls.address(recipient);
  rollCall.address(recipient && 'members' in recipient ? recipient.id : undefined);
  screens.address(recipient?.id);
});
const tabs = createTabs(host, [
  { id: 'push', label: 'Push', content: [compose.element] },
  { id: 'poll', label: 'Poll', content: [polls.element, rollCall.element] },
  { id: 'history', label: 'History', content: [history.element] },
]);

document.body.append(
  element(
    'div',
    { className: 'controls console' },
    element('aside', { ariaLabel: 'Phones' }, directory.element),
    element('main', {}, header.element, tabs.element),
    element('footer', { role: 'region', ariaLabel: 'Timeline' }, timeline.element),
    editor.element,
    login.element,
  ),
);
rememberControls(host, document.body);
timeline.showListener(undefined);

host.onMessage((message) => {
  switch (message.type) {
    case 'directory':
      editor.offer(message.directory.phones);
      directory.update(message.directory);
      return;
    case 'saved':
      editor.close();
      directory.choose(message.id);
      return;
    case 'notSaved':
      editor.refuse(message.message);
      return;
    case 'askLogin':
      login.ask(message.question);
      return;
    case 'review':
      compose.showReview(message.review);
      return;
    case 'history':
      history.update(message.rows);
      return;
    case 'delivery':
      delivery.update(message.delivery);
      compose.setSending(message.delivery.running);
      return;
    case 'poll':
      polls.update(message.poll);
      return;
    case 'rollCall':
      rollCall.update(message.rollCall);
      return;
    case 'screens':
      screens.update(message.screens);
      return;
    case 'timeline':
      timeline.add(message.entries, message.replace);
      return;
    case 'listener':
      timeline.showListener(message.url);
  }
});
send({ type: 'ready' });
