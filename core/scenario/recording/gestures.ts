import type { KeyName } from '../../facts/uris';
import { attributeValue } from '../../markup/tree';
import { isTextField } from '../../phone/browser/text-field';
import { Viewport } from '../../phone/browser/viewport';
import type { Phone } from '../../phone/phone';
import { findChoice, nameOf } from '../steps/user-actions';
import { facesOf } from '../../screen/fonts/faces';
import { controlState, type Focusable } from '../../screen/page';
import { editSteps, isWritable, pressStep, typeSteps, wordsStep } from './wording';

type OpenPage = NonNullable<Phone['page']>;

/** Inputs that belong together, and make fewer steps than one each. It starts before the first of them. */
export interface Gesture {
  /** To be asked once the last of them has had its effect. */
  steps(): string[];
}

/** Typing into one field in any way. Only the resulting text counts. */
export class TypingGesture implements Gesture {
  private readonly before: string;
  private readonly wasEditing: boolean;

  constructor(
    private readonly page: OpenPage,
    readonly field: Focusable,
  ) {
    this.before = this.value;
    this.wasEditing = page.view.caret !== undefined;
  }

  get value(): string {
    return controlState(this.field.element, this.page.view.controls).value;
  }

  steps(): string[] {
    const { before, value } = this;
    if (value === before) return this.wasEditing ? [] : [pressStep('Select')];
    if (this.field.kind !== 'password') return editSteps(before, value);
    const name = (attributeValue(this.field.element, 'name') ?? 'password').replace(/\W/g, '_');
    return [...editSteps(before, ''), ...(value ? [`secret PHONE_${name.toUpperCase()}`] : [])];
  }
}

export class Dialling implements Gesture {
  digits = '';

  steps(): string[] {
    return typeSteps(this.digits);
  }
}

/** Presses of More, which `softkey` makes by itself when it looks for a label. */
export class Paging implements Gesture {
  private readonly passed: (readonly string[])[] = [];

  pass(labels: readonly string[]): void {
    this.passed.push(labels);
  }

  hasPassed(label: string): boolean {
    return this.passed.some((labels) => findChoice(labels, label) >= 0);
  }

  steps(): string[] {
    return this.passed.map(({ length }) => pressStep(`SoftKey${length}`));
  }
}

/** Up and down arrows, on a page or in a menu. */
export class ArrowGesture implements Gesture {
  readonly keys: KeyName[] = [];
  private readonly from: { readonly index: number; readonly scrollY: number };

  constructor(private readonly phone: Phone) {
    this.from = { index: phone.page?.focusIndex ?? -1, scrollY: phone.page?.view.scrollY ?? 0 };
  }

  steps(): string[] {
    return this.keys.map(pressStep);
  }

  /** Whether `follow` alone would leave the page scrolled just as this walk has. */
  isDirect(): boolean {
    const { page, target } = this.phone;
    if (!page) return true;
    const { display } = target.model;
    const { layout, focusIndex, view } = page;
    const route = new Viewport({
      focusables: layout.focusables,
      pageHeight: layout.height,
      viewHeight: display.page.height,
      lineHeight: facesOf(display).body.lineHeight,
    });
    Object.assign(route, this.from);
    const direction = focusIndex > route.index ? 1 : -1;
    for (let left = this.keys.length; left > 0 && route.index !== focusIndex; left--) route.move(direction);
    return this.from.index !== focusIndex && route.index === focusIndex && route.scrollY === view.scrollY;
  }
}

export function focusedField({ page }: Phone): Focusable | undefined {
  const focus = page?.view.focus;
  return focus && isTextField(focus) ? focus : undefined;
}

/** The step that chooses what has the focus, unless its name would lead to something else. */
export function followStep({ menu, page }: Phone): string | undefined {
  const names = menu?.items ?? (page?.view.focus ? page.layout.focusables.map(nameOf) : []);
  const index = menu?.position ?? page?.focusIndex ?? -1;
  const name = names[index] ?? '';
  return isNameable(names, index) ? wordsStep('follow', name) : undefined;
}

export function isNameable(names: readonly string[], index: number): boolean {
  const name = names[index]?.trim() ?? '';
  return isWritable(name) && findChoice(names, name) === index;
}
