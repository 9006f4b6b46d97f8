import type { Model } from '../../facts/models';
import { facesOf } from '../fonts/faces';
import { softKeyStyle } from '../paint/soft-key-styles';

/** Longest first. */
const SHORT_FORMS: Partial<Record<string, readonly string[]>> = {
  'New Call': ['NewCall', 'New'],
  'End Call': ['EndCall', 'End'],
  Answer: ['Ans'],
  Reject: ['Rej'],
  Forward: ['Fwd'],
  Transfer: ['Trnsfr', 'Xfer'],
  Conference: ['Confrnc', 'Conf'],
  Resume: ['Resum', 'Rsm'],
  Select: ['OK'],
  Enable: ['On'],
  Disable: ['Off'],
};

/** How to draw a label of the telephone's own, so that it is not cut in the middle of a word. */
export function fittingLabel(label: string, model: Model): string {
  const { softKey, body } = facesOf(model.display);
  const { gap, padding } = softKeyStyle(model);
  const room = Math.floor((model.display.width + gap) / model.softKeys) - gap - 2 * padding;
  const fits = (form: string): boolean => Math.min(softKey.measure(form), body.measure(form)) <= room;
  return [label, ...(SHORT_FORMS[label] ?? [])].find(fits) ?? label;
}
