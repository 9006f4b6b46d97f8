import './phone.css';
import type { KeyName } from '../../core/facts/uris';
import { element } from '../dom';
import { connectToHost } from '../host';
import { Lcd } from '../lcd';
import type { FromPhoneView, PhoneState, ToPhoneView } from './messages';

const KEYBOARD: Readonly<Record<string, KeyName>> = {
  ArrowUp: 'ArrowUp',
  ArrowDown: 'ArrowDown',
  ArrowLeft: 'ArrowLeft',
  ArrowRight: 'ArrowRight',
  Enter: 'Select',
};
const WIDEST_LCD = 700;
const BEZEL = 32;

const host = connectToHost<ToPhoneView, FromPhoneView>();
const picker = element('select', { id: 'model', ariaLabel: 'Model' });
const lcd = new Lcd(() => Math.min(WIDEST_LCD, document.body.clientWidth - BEZEL));
const softKeys = element('div', { className: 'soft-keys' });
const arrows = element(
  'div',
  { className: 'arrows' },
  keyButton('ArrowUp', '▲', 'Up'),
  keyButton('Select', '✓', 'Select'),
  keyButton('ArrowDown', '▼', 'Down'),
);

function keyButton(key: KeyName, face: string, ariaLabel: string): HTMLButtonElement {
  const onclick = (): void => {
    host.send({ type: 'press', key });
  };
  return element('button', { ariaLabel, onclick }, face);
}

function show({ models, screen, rgba }: PhoneState): void {
  if (picker.length === 0) picker.append(...models.map(({ id, label }) => new Option(label, id)));
  picker.value = screen.model;
  lcd.draw(screen.width, screen.height, rgba);
  lcd.canvas.ariaLabel = screen.lines.join('\n');
  softKeys.replaceChildren(
    ...screen.softkeys.map((label, index) => keyButton(`SoftKey${index + 1}`, '', label || 'Unused key')),
  );
}

picker.addEventListener('change', () => {
  host.send({ type: 'model', id: picker.value });
});
lcd.canvas.addEventListener('keydown', (event) => {
  const key = KEYBOARD[event.key];
  if (!key) return;
  event.preventDefault();
  host.send({ type: 'press', key });
});
Object.assign(lcd.canvas, { id: 'lcd', tabIndex: 0 });
document.body.append(picker, element('div', { className: 'phone' }, lcd.canvas, softKeys, arrows));
host.onMessage(({ state }) => {
  show(state);
});
host.send({ type: 'ready' });
