import './faceplate.css';
import './keys.css';
import type { KeyName } from '../../core/facts';
import { element } from '../dom';
import { LcdCanvas } from '../lcd-canvas';
import { DESIGNS } from './designs';
import { handset, tripod } from './drawings';
import { Keyboard } from './keyboard';
import { Keypad } from './keypad';
import { Narrator } from './narrator';
import type { FaceplateEvents, FaceplateState } from './state';

/** In CSS pixels: the least casing on either side of the LCD, and the least gap below the phone. */
const RIM = 10;
const LARGEST_LCD_PIXEL = 5;
/** A short pane scrolls rather than make the LCD narrower than this. */
const READABLE_LCD_WIDTH = 240;

/** The phone as a user sees and touches it. Its keys are made anew only when the model changes. */
export class Faceplate {
  readonly element = element('div', { className: 'faceplate', role: 'group' });
  private readonly lcd = new LcdCanvas();
  private readonly narrator = new Narrator();
  private readonly casing = element('div', { className: 'casing' });
  private readonly keyboard: Keyboard;
  private shown: { readonly model: FaceplateState['model']; readonly keypad: Keypad } | undefined;

  constructor(private readonly events: FaceplateEvents) {
    this.keyboard = new Keyboard((key) => {
      this.shown?.keypad.flash(key);
      events.onKey(key);
    }, events.onText);
    const { transcript, news } = this.narrator;
    this.element.append(this.keyboard.field, transcript, news, tripod(), handset(), this.casing);
    Object.assign(this.lcd.canvas, { id: 'lcd', tabIndex: -1, ariaLabel: 'Screen' });
    this.listen();
    this.fitOnResize();
  }

  /** Sends the keyboard to the phone. */
  focus(): void {
    this.keyboard.focus();
  }

  update(state: FaceplateState): void {
    const { model, screen, rows, indicators, highlights } = state;
    if (rows) this.lcd.draw(screen.width, screen.height, rows.rgba, rows.top);
    // A page that has just loaded is about to get a whole state.
    else if (!this.shown) return;
    this.lcd.highlight(highlights);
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
    canvas.addEventListener('click', (event) => {
      this.events.onLcdClick(this.lcd.pointOf(event));
    });
  }

  private fitOnResize(): void {
    const fit = this.fit.bind(this);
    // Fitting changes the observed height, which is an error inside the observer's own callback.
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(this.element);
    window.addEventListener('resize', fit);
    const watchPixelRatio = (): void => {
      fit();
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', watchPixelRatio, {
        once: true,
      });
    };
    watchPixelRatio();
  }

  private fit(): void {
    if (!this.shown || this.element.clientWidth === 0) return;
    const { model, keypad } = this.shown;
    const { width, height } = model.display;
    const box = this.element.getBoundingClientRect();
    const allButLcd = box.height - this.lcd.canvas.getBoundingClientRect().height;
    const byWidth = (box.width - keypad.lineKeys.offsetWidth - 2 * RIM) / width;
    // The page keeps room for what it shows below the phone by giving it a scroll margin.
    const below = Math.max(RIM, parseFloat(getComputedStyle(this.element).scrollMarginBottom));
    const byHeight = (innerHeight - (box.top + scrollY) - allButLcd - below) / height;
    const readable = Math.ceil((READABLE_LCD_WIDTH / width) * devicePixelRatio) / devicePixelRatio;
    const pixel = this.lcd.enlarge(Math.min(byWidth, Math.max(byHeight, readable, 1), LARGEST_LCD_PIXEL));
    this.element.style.setProperty('--lcd-pixel', `${pixel}px`);
    this.element.classList.toggle('roomy', box.width - this.casing.offsetWidth >= 7 * this.fontSize());
  }

  private fontSize(): number {
    return parseFloat(getComputedStyle(this.casing).fontSize);
  }
}
