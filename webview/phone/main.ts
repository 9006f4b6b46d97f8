import '../controls.css';
import './phone.css';
import { element } from '../dom';
import { Faceplate } from '../faceplate/faceplate';
import { connectToHost } from '../host';
import { rememberControls } from '../remember';
import { createAccess } from './access';
import { createCallControls } from './calls';
import type { FromPhoneView, PhoneState, SendFromPhoneView, ToPhoneView } from './messages';
import { createNotices } from './notices';
import { SoundPlayer } from './sound-player';
import { createToolbar } from './toolbar';
import { createTrafficLog } from './traffic';

const host = connectToHost<ToPhoneView, FromPhoneView>();
const send: SendFromPhoneView = (message) => {
  host.send(message);
};
const toolbar = createToolbar(send);
const notices = createNotices(send);
const calls = createCallControls(send);
const access = createAccess(send);
const traffic = createTrafficLog(send);
const soundPlayer = new SoundPlayer();
const faceplate = new Faceplate({
  onKey(key) {
    send({ type: 'press', key });
  },
  onText(text) {
    send({ type: 'text', text });
  },
  onLcdClick(point) {
    send({ type: 'lcdClick', point });
  },
});

// A tall phone must not push the cause of a failure out of sight, so the footer stays in view.
const footer = element(
  'footer',
  {},
  element('div', { className: 'controls messages' }, notices.element, soundPlayer.element),
  calls.element,
  access.element,
  traffic.element,
);
document.body.append(toolbar.element, element('main', {}, faceplate.element), footer);
rememberControls(host, footer);

function show(state: Partial<PhoneState>): void {
  if (state.toolbar) toolbar.update(state.toolbar);
  if (state.faceplate) faceplate.update(state.faceplate);
  if (state.notices) notices.update(state.notices);
  if (state.access !== undefined) access.update(state.access);
  if (state.farEndActions) calls.update(state.farEndActions);
}

host.onMessage((message) => {
  switch (message.type) {
    case 'state':
      show(message.state);
      return;
    case 'log':
      traffic.add(message.entries, message.replace);
      return;
    case 'sound':
      soundPlayer.play(message.sound);
  }
});
send({ type: 'ready' });
