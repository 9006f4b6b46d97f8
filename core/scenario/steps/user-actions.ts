import { PHONE_LIMITS } from '../../facts/limits';
import { findKey } from '../../facts/uris';
import { attributeValue } from '../../markup/tree';
import type { Focusable } from '../../screen/page';
import type { MenuView } from '../../screen/telephone/menu';
import { isTextField } from '../../phone/browser/text-field';
import type { Phone } from '../../phone/phone';
import { quoted, StepError } from './step-error';
import { collapsed } from './verb';

// These do what a person at the phone would, with the same keys, so that a step cannot reach what a user cannot.

const LISTED_CHOICES = 40;

/** Looks behind More too. */
export function pressSoftKey(phone: Phone, label: string): void {
  const seen = new Set<string>();
  for (let turn = 0; turn <= PHONE_LIMITS.softKeyIndex; turn++) {
    const softkeys = phone.softKeyLabels;
    const index = [softkeys, phone.screen().softkeys]
      .map((labels) => findText(labels, label, [same, sameButForCase]))
      .find((found) => found >= 0);
    if (index !== undefined) {
      pressPosition(phone, index);
      return;
    }
    for (const other of softkeys.filter(Boolean)) seen.add(other);
    if (!phone.hasMoreSoftKeys) break;
    pressPosition(phone, softkeys.length - 1);
  }
  const isEditing = phone.page?.view.caret !== undefined;
  const advice = isEditing
    ? " The page's own keys are hidden while a field is edited: press Select first."
    : '';
  throw new StepError(`There is no soft key "${label}". The soft keys are ${quoted([...seen])}.${advice}`);
}

export function follow(phone: Phone, text: string): void {
  const { page } = phone;
  if (phone.menu) {
    chooseItem(phone, phone.menu, text);
    return;
  }
  if (!page) throw new StepError(`Cannot follow "${text}": the ${phone.screen().view} screen is showing.`);
  const names = page.layout.focusables.map(nameOf);
  const index = findChoice(names, text);
  if (index < 0) {
    const { error } = phone.screen();
    const choices = names.filter((name) => name !== '');
    const more = choices.length > LISTED_CHOICES ? ` and ${choices.length - LISTED_CHOICES} more` : '';
    const there =
      error === null
        ? `The page has ${quoted(choices.slice(0, LISTED_CHOICES))}${more}`
        : `The screen shows "${error}"`;
    throw new StepError(`There is no link or button "${text}". ${there}.`);
  }
  moveFocus(phone, index);
  if (phone.page?.view.caret === undefined) phone.press('Select');
}

function chooseItem(phone: Phone, { items, position }: MenuView, text: string): void {
  const index = findChoice(items, text);
  if (index < 0) throw new StepError(`There is no item "${text}". The menu has ${quoted(items)}.`);
  for (let left = Math.abs(index - position); left > 0; left--)
    phone.press(index > position ? 'ArrowDown' : 'ArrowUp');
  phone.press('Select');
}

/** Moves down to the next text field if the focus is not on one, or else up to the last. */
export function type(phone: Phone, text: string): void {
  const { page } = phone;
  const fields = page?.layout.focusables.flatMap((item, index) => (isTextField(item) ? [index] : [])) ?? [];
  const field = fields.find((index) => index >= (page?.focusIndex ?? 0)) ?? fields.at(-1);
  if (field !== undefined) moveFocus(phone, field);
  if (phone.type(text)) return;
  throw new StepError(
    page
      ? 'The page has no text field to type into.'
      : 'Outside the browser, only 0 to 9, * and # can be typed.',
  );
}

function moveFocus(phone: Phone, index: number): void {
  const { page } = phone;
  const item = page?.layout.focusables[index];
  if (!page || !item) return;
  const route = page.routeTo(index);
  if (!route) throw new StepError(`The arrow keys do not reach "${nameOf(item)}".`);
  for (const direction of route) phone.press(direction > 0 ? 'ArrowDown' : 'ArrowUp');
}

function pressPosition(phone: Phone, index: number): void {
  const key = findKey(`SoftKey${index + 1}`);
  if (key) phone.press(key.name);
}

/** What has no text of its own goes by an attribute. */
export function nameOf({ kind, element, text }: Focusable): string {
  const attribute = kind === 'link' ? 'href' : kind === 'radio' ? 'value' : 'name';
  return text || (attributeValue(element, attribute) ?? '');
}

type Match = (candidate: string, wanted: string) => boolean;

const same: Match = (candidate, wanted) => candidate === wanted;
const sameButForCase: Match = (candidate, wanted) => candidate.toLowerCase() === wanted.toLowerCase();
const contains: Match = (candidate, wanted) => candidate.toLowerCase().includes(wanted.toLowerCase());

/** Which of the names `follow` takes the text to mean, or -1. */
export function findChoice(names: readonly string[], text: string): number {
  return findText(names, text, [same, sameButForCase, contains]);
}

/** The first candidate that passes the strictest test that any passes, or -1. */
function findText(candidates: readonly string[], text: string, tests: readonly Match[]): number {
  const wanted = collapsed(text);
  if (wanted === '') return -1;
  const found = tests.map((test) => candidates.findIndex((candidate) => test(collapsed(candidate), wanted)));
  return found.find((index) => index >= 0) ?? -1;
}
