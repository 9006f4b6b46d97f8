import '../controls.css';
import './phone.css';
import { element } from '../dom';
import { Faceplate } from '../faceplate/faceplate';
import { connectToHost } from '../host';
import { rememberControls } from '../remember';
import { createAccess } from './access';
import { createCallControls } from './calls';
import { keepKeyboardOnPhone } from './keyboard-focus';
import type { FromPhoneView, PhoneState, SendFromPhoneView, ToPhoneView } from './messages';
import { createNeighbours } from './neighbours';
import { createNotices } from './notices';
import { SoundPlayer } from './sound-player';
import { createToolbar } from './toolbar';
import { createTrafficLog } from './traffic';
import { ViewControls } from './view-controls';

/** The height that is kept free for the closed sections, and for the hint or a short notice, in CSS pixels. */
const FOOTER_HEIGHT = 80;

const host = connectToHost<ToPhoneView, FromPhoneView>();
const send: SendFromPhoneView = (message) => {
  host.send(message);
};
const notices = createNotices(send);
const calls = createCallControls(send);
const neighbours = createNeighbours(send);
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
  onInspect(point) {
    send({ type: 'inspect', point });
  },
  onFit(fitted) {
    viewControls.showFitted(fitted);
  },
});
const viewControls = new ViewControls(faceplate, host);
const toolbar = createToolbar(send, viewControls.element);
const main = element('main', {}, faceplate.element);
const footer = element(
  'footer',
  {},
  element('div', { className: 'controls messages' }, viewControls.hint, notices.element, soundPlayer.element),
  element('div', { className: 'sections' }, calls.element, access.element, traffic.element),
);
document.body.append(toolbar.element, main, neighbours.element, footer);
rememberControls(host, footer);
keepKeyboardOnPhone(faceplate.focus.bind(faceplate));

// Notices come and go with each key in the editor, so the size of the LCD does not depend on the footer.
const room = new ResizeObserver(() => {
  faceplate.setRoom({
    width: main.offsetWidth,
    height: innerHeight - toolbar.element.offsetHeight - neighbours.element.offsetHeight - FOOTER_HEIGHT,
    heightLeft: main.offsetHeight,
  });
});
for (const part of [main, toolbar.element]) room.observe(part, { box: 'border-box' });

function show(state: Partial<PhoneState>): void {
  if (state.toolbar) toolbar.update(state.toolbar);
  if (state.faceplate) faceplate.update(state.faceplate);
  if (state.notices) notices.update(state.notices);
  if (state.access !== undefined) access.update(state.access);
  if (state.neighbours) neighbours.update(state.neighbours);
  if (state.farEndActions) calls.update(state.farEndActions);
}

host.onMessage((message) => {
  switch (message.type) {
    case 'state':
      show(message.state);
      return;
    case 'traffic':
      traffic.update(message.added, message.removed);
      return;
    case 'sound':
      soundPlayer.play(message.sound);
  }
});
send({ type: 'ready' });
