import { controlState, type PageView } from '../page';
import type { ControlAtom } from './flow';

/** What a control shows of that value: stars for a password, and control characters as spaces. */
export function displayedValue({ control }: ControlAtom, value: string): string {
  return control === 'password' ? value.replace(/./gsu, '*') : value.replace(/[\t\r\n]/g, ' ');
}

/** The content of a field or the caption of a button. */
export function controlText(atom: ControlAtom, view: PageView): string {
  const isField = atom.control === 'text' || atom.control === 'password';
  return isField ? displayedValue(atom, controlState(atom.element, view.controls).value) : atom.caption;
}
