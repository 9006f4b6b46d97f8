import { attributeOf, attributeValue, type Element } from '../markup/tree';
import { controlKind } from '../screen/page';
import { guess } from './finding';
import { appendingTo } from './markup-fixes';
import type { Fix } from '../markup/document';

/** In lower case, with the default filled in. */
export function inputType(input: Element): string {
  return controlKind(input) ?? attributeValue(input, 'type')?.trim().toLowerCase() ?? '';
}

/** Undefined for an element that cannot take the focus. */
export function focusKind(element: Element): 'text' | 'other' | undefined {
  if (element.name === 'a') return attributeOf(element, 'href') ? 'other' : undefined;
  const kind = element.name === 'input' ? controlKind(element) : undefined;
  return kind && (kind === 'text' || kind === 'password' ? 'text' : 'other');
}

/** The author decides where the button goes best, and what it says. */
export function addingSubmitButton(form: Element | undefined): Fix[] {
  return form ? appendingTo(form, 'Add a submit button', '<input type="submit"/>').map(guess) : [];
}
