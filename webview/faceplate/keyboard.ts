import type { KeyName } from '../../core/facts';
import { element } from '../dom';

/** By `KeyboardEvent.key`. */
const SHORTCUTS = new Map<string, KeyName>([
  ['ArrowUp', 'ArrowUp'],
  ['ArrowDown', 'ArrowDown'],
  ['ArrowLeft', 'ArrowLeft'],
  ['ArrowRight', 'ArrowRight'],
  ['Enter', 'Select'],
  ['Backspace', 'Backspace'],
  ['F1', 'SoftKey1'],
  ['F2', 'SoftKey2'],
  ['F3', 'SoftKey3'],
  ['F4', 'SoftKey4'],
  ['Home', 'Applications'],
  ['PageUp', 'VolUp'],
  ['PageDown', 'VolDown'],
]);

/** Escape presses the first of these soft keys that the screen shows. */
const WAYS_OUT = ['Cancel', 'Back', 'Exit'];

/** How far a touchpad scrolls for one press of an arrow, in CSS pixels. */
const WHEEL_STEP = 40;

/** Turns keystrokes, pasting and the wheel into the phone's keys and text. */
export class Keyboard {
  /** Text goes through a real field, so that dead keys, input methods and pasting work. */
  readonly field = element('input', {
    className: 'unseen',
    ariaLabel: 'Phone. Arrows move, Enter selects, F1 to F4 press the soft keys, and text goes to the field.',
    autocomplete: 'off',
    spellcheck: false,
  });
  softKeys: readonly string[] = [];
  private scrolled = 0;

  constructor(
    private readonly press: (key: KeyName) => void,
    type: (text: string) => void,
  ) {
    const flush = (): void => {
      if (this.field.value !== '') type(this.field.value);
      this.field.value = '';
    };
    this.field.addEventListener('compositionend', flush);
    this.field.addEventListener('input', (event) => {
      if (!(event instanceof InputEvent && event.isComposing)) flush();
    });
  }

  focus(): void {
    this.field.focus({ preventScroll: true });
  }

  shortcutsOf(key: KeyName): string[] {
    return [...SHORTCUTS.keys(), 'Escape'].filter((shortcut) => this.keyOf(shortcut) === key);
  }

  onKeyDown(event: KeyboardEvent): void {
    const activatesButton = event.target instanceof HTMLButtonElement && ['Enter', ' '].includes(event.key);
    if (activatesButton || event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key.length === 1) this.focus();
    const key = event.shiftKey && event.key !== 'Backspace' ? undefined : this.keyOf(event.key);
    if (!key) return;
    event.preventDefault();
    // VS Code runs its own binding, such as the command palette on F1, for every key that reaches the window.
    event.stopPropagation();
    this.press(key);
  }

  onWheel(event: WheelEvent): void {
    if (event.ctrlKey || event.deltaY === 0) return;
    event.preventDefault();
    this.scrolled = event.deltaY + (this.scrolled * event.deltaY > 0 ? this.scrolled : 0);
    if (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL && Math.abs(this.scrolled) < WHEEL_STEP) return;
    this.scrolled = 0;
    this.press(event.deltaY < 0 ? 'ArrowUp' : 'ArrowDown');
  }

  private keyOf(shortcut: string): KeyName | undefined {
    if (shortcut !== 'Escape') return SHORTCUTS.get(shortcut);
    const index = WAYS_OUT.map((label) => this.softKeys.indexOf(label)).find((found) => found >= 0);
    return index === undefined ? undefined : `SoftKey${index + 1}`;
  }
}
