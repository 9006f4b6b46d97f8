import './faceplate.css';
import './keys.css';
import type { KeyName, Rect } from '../../core/facts';
import { element } from '../dom';
import { LcdCanvas } from '../lcd-canvas';
import { DESIGNS } from './designs';
import { handset, tripod } from './drawings';
import { fit, type Room, type Sizing } from './fit';
import { shareTabStop } from './key-focus';
import { Keyboard } from './keyboard';
import { Keypad } from './keypad';
import { Narrator } from './narrator';
import type { FaceplateEvents, FaceplateState } from './state';

/** The phone as a user sees and touches it. Its keys are made anew only when the model changes. */
export class Faceplate {
  readonly element = element('div', { className: 'faceplate', role: 'group' });
  /** Whether a click on the LCD asks for its source also without a modifier key. */
  isInspecting = false;
  private readonly lcd = new LcdCanvas();
  private readonly narrator = new Narrator();
  private readonly casing = element('div', { className: 'casing' });
  private readonly keyboard: Keyboard;
  private shown: { readonly model: FaceplateState['model']; readonly keypad: Keypad } | undefined;
  private room: Room | undefined;
  private sizing: Sizing = {};
  private clickable: readonly Rect[] = [];
  private lastMove: MouseEvent | undefined;

  constructor(private readonly events: FaceplateEvents) {
    this.keyboard = new Keyboard((key) => {
      this.shown?.keypad.flash(key);
      events.onKey(key);
    }, events.onText);
    const { transcript, news } = this.narrator;
    this.element.append(this.keyboard.field, transcript, news, tripod(), handset(), this.casing);
    Object.assign(this.lcd.canvas, { id: 'lcd', tabIndex: -1, ariaLabel: 'Screen' });
    this.listen();
    this.watchPixelRatio();
  }

  /** Sends the keyboard to the phone. */
  focus(): void {
    this.keyboard.focus();
  }

  setRoom(room: Room): void {
    this.room = room;
    this.fit();
  }

  setSizing(sizing: Sizing): void {
    this.sizing = sizing;
    this.fit();
  }

  update(state: FaceplateState): void {
    const { model, screen, rows, indicators, highlights } = state;
    if (rows) this.lcd.draw(screen.width, screen.height, rows.rgba, rows.top);
    // A page that has just loaded is about to get a whole state.
    else if (!this.shown) return;
    this.lcd.highlight(highlights);
    this.clickable = state.clickable;
    if (this.lastMove) this.showCursor(this.lastMove);
    this.keyboard.softKeys = screen.softkeys;
    const keypad = this.shown?.model.id === model.id ? this.shown.keypad : this.build(state);
    keypad.update(state);
    this.element.classList.toggle('ringing', indicators.ringing);
    this.element.classList.toggle('muted', indicators.mute);
    this.narrator.update(screen);
  }

  private build(state: FaceplateState): Keypad {
    const { model, lineLabels } = state;
    const hadFocus = this.casing.contains(document.activeElement);
    const shortcutsOf = (key: KeyName): string[] => this.keyboard.shortcutsOf(key);
    const keypad = new Keypad(state, this.events.onKey, shortcutsOf);
    const ringLamp = element('span', { className: 'ring-lamp' });
    this.casing.replaceChildren(
      element('div', { className: 'brow' }, model.name, ringLamp),
      element('div', { className: 'display' }, this.lcd.element, keypad.softKeys, keypad.lineKeys),
      keypad.deck,
    );
    shareTabStop([...this.casing.querySelectorAll('button')]);
    this.element.ariaLabel = model.name;
    this.element.dataset.shape = DESIGNS[model.display.id].shape;
    this.element.dataset.lines = lineLabels ? (lineLabels.x === 0 ? 'left' : 'right') : 'none';
    this.element.style.setProperty('--first-line', String(lineLabels?.y ?? 0));
    this.element.style.setProperty('--line-pitch', String(lineLabels?.pitch ?? 0));
    this.shown = { model, keypad };
    this.fit();
    if (hadFocus) this.focus();
    return keypad;
  }

  private listen(): void {
    const { canvas } = this.lcd;
    this.element.addEventListener('keydown', (event) => {
      this.keyboard.onKeyDown(event);
    });
    // A clicked key must not keep the focus, or Enter would press it again instead of Select.
    this.element.addEventListener('mousedown', (event) => {
      event.preventDefault();
      this.focus();
    });
    canvas.addEventListener('focus', this.focus.bind(this));
    canvas.addEventListener('wheel', this.keyboard.onWheel.bind(this.keyboard), { passive: false });
    canvas.addEventListener('mousemove', this.showCursor.bind(this));
    canvas.addEventListener('mouseleave', () => (this.lastMove = undefined));
    canvas.addEventListener('click', (event) => {
      (this.inspects(event) ? this.events.onInspect : this.events.onLcdClick)(this.lcd.pointOf(event));
    });
  }

  private inspects({ ctrlKey, metaKey, altKey }: MouseEvent): boolean {
    return this.isInspecting || ctrlKey || metaKey || altKey;
  }

  private showCursor(move: MouseEvent): void {
    this.lastMove = move;
    const { x, y } = this.lcd.pointOf(move);
    const isClickable = this.clickable.some(
      (rect) => x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height,
    );
    this.lcd.canvas.style.cursor = this.inspects(move) ? 'crosshair' : isClickable ? 'pointer' : '';
  }

  private watchPixelRatio(): void {
    this.fit();
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener('change', this.watchPixelRatio.bind(this), { once: true });
  }

  private fit(): void {
    const { shown, room, element: faceplate, casing, lcd } = this;
    if (!shown || !room?.width) return;
    const hadFocus = casing.contains(document.activeElement);
    // Fitting tries the phone at its smallest, which loses the place that a zoomed one is scrolled to.
    const { scrollLeft = 0, scrollTop = 0 } = faceplate.parentElement ?? {};
    const fitted = fit({ faceplate, casing, lcd, lineKeys: shown.keypad.lineKeys }, room, this.sizing);
    faceplate.parentElement?.scrollTo(scrollLeft, scrollTop);
    if (hadFocus && fitted.isScreenOnly) this.focus();
    this.events.onFit(fitted);
  }
}
