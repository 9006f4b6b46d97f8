import type { KeyName } from '../../core/facts';
import { element } from '../dom';
import { DESIGNS } from './designs';
import { icon } from './drawings';
import { DIAL_PAD, LEGENDS, type FeatureKey, type Legend } from './legends';
import type { FaceplateState } from './state';

/** The keys that light up, each with the indicator that it shows. */
const TOGGLES = [
  ['DoNotDisturb', 'doNotDisturb'],
  ['Headset', 'headset'],
  ['Handsfree', 'speaker'],
  ['Mute', 'mute'],
] as const;

const ARROWS = ['ArrowUp', 'ArrowLeft', 'Select', 'ArrowRight', 'ArrowDown'] as const;
const FLASH_MILLISECONDS = 140;

const group = (className: string, ...children: Node[]): HTMLElement =>
  element('div', { className }, ...children);
const text = (className: string, content = ''): HTMLElement => element('span', { className }, content);
const numbers = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

/** All the keys of one model, with their lamps. */
export class Keypad {
  readonly softKeys: HTMLElement;
  /** The line keys that stand beside the LCD. A model without line labels has its line keys on the deck. */
  readonly lineKeys = group('line-keys');
  readonly deck: HTMLElement;
  private readonly buttons = new Map<KeyName, HTMLButtonElement>();
  private readonly volume = element('meter', { ariaLabel: 'Volume' });

  constructor(
    { model, lineLabels }: FaceplateState,
    private readonly onKey: (key: KeyName) => void,
    private readonly shortcutsOf: (key: KeyName) => string[],
  ) {
    const { besideArrows, besideDialPad, audio } = DESIGNS[model.display.id];
    const lines = numbers(model.lineKeys).map((line) =>
      lineLabels
        ? this.key(`Line${line}`, 'line', text('lamp'))
        : this.key(`Line${line}`, 'pill', text('lamp'), text('number', `Line ${line}`)),
    );
    const pills = (keys: readonly FeatureKey[]): Node[] => keys.map((key) => this.feature(key, 'pill'));
    if (lineLabels) this.lineKeys.append(...lines);
    this.softKeys = group(
      'soft-keys',
      ...numbers(model.softKeys).map((n) => this.key(`SoftKey${n}`, 'soft')),
    );
    this.deck = group(
      'deck',
      group('features', ...(lineLabels ? [] : lines), ...pills(besideArrows[0])),
      group('arrows', ...ARROWS.map((key) => this.feature(key, 'arrow'))),
      group('features', ...pills(besideArrows[1])),
      group('features', ...pills(besideDialPad[0])),
      this.dialPad(),
      group('features', ...pills(besideDialPad[1])),
      group(
        'audio',
        group('rocker', this.feature('VolDown', 'half'), this.volume, this.feature('VolUp', 'half')),
        ...audio.map((key) => this.feature(key, 'round')),
      ),
    );
  }

  update({ screen, indicators }: FaceplateState): void {
    screen.softkeys.forEach((label, index) => {
      this.name(`SoftKey${index + 1}`, label || `Soft key ${index + 1}, blank`);
    });
    indicators.lines.forEach(({ lamp, colour }, index) => {
      const key = `Line${index + 1}` as const;
      this.name(key, `Line ${index + 1}${lamp === 'off' ? '' : `, ${colour} lamp ${lamp}`}`);
      Object.assign(this.buttons.get(key)?.dataset ?? {}, { lamp, colour });
    });
    for (const [key, indicator] of TOGGLES) {
      this.buttons.get(key)?.setAttribute('aria-pressed', String(indicators[indicator]));
    }
    this.volume.value = indicators.volume;
  }

  /** Shows a key going down that the keyboard has pressed. */
  flash(key: KeyName): void {
    this.buttons.get(key)?.animate({ filter: ['invert(0.35)', 'none'] }, FLASH_MILLISECONDS);
  }

  private dialPad(): HTMLElement {
    const keys = DIAL_PAD.map(([key, character, letters]) => {
      const button = this.key(key, 'digit', text('character', character), text('letters', letters));
      this.name(key, `${character} ${letters}`.trim());
      return button;
    });
    return group('dial-pad', ...keys);
  }

  private feature(key: FeatureKey, shape: string): HTMLElement {
    const legend: Legend = LEGENDS[key];
    const button = this.key(key, shape, icon(legend.icon));
    if (shape === 'pill') button.append(text('legend', legend.short ?? legend.name));
    this.name(key, legend.name);
    return button;
  }

  private key(key: KeyName, shape: string, ...face: Node[]): HTMLElement {
    const button = element('button', { className: `key ${shape}` }, ...face);
    button.dataset.key = key;
    button.addEventListener('click', () => {
      this.onKey(key);
    });
    this.buttons.set(key, button);
    return button;
  }

  private name(key: KeyName, ariaLabel: string): void {
    const shortcuts = this.shortcutsOf(key);
    const title = shortcuts.length > 0 ? `${ariaLabel} (${shortcuts.join(' or ')})` : ariaLabel;
    Object.assign(this.buttons.get(key) ?? {}, { ariaLabel, title, ariaKeyShortcuts: shortcuts.join(' ') });
  }
}
