import { ELEMENTS, UNSUPPORTED_ELEMENTS } from '../../facts/elements';
import type { Element } from '../../markup/tree';
import { closest, didYouMean } from '../../suggest';
import { renameElement, sourceOf } from '../spelling';
import type { Inspection, Rule, Topic } from '../topic';

const RULES = {
  'unsupported-element': {
    severity: 'warning',
    doc: 'The phone ignores this XHTML element, so the layout, control or behaviour that it stands for is missing.',
  },
  'ignored-element': {
    severity: 'hint',
    doc: 'The phone ignores this element, such as `<span>`, but a page normally does well without it.',
  },
  'unknown-element': {
    severity: 'warning',
    doc: 'Neither the phone nor XHTML 1.0 has this element. It is misspelled, or from a later HTML.',
  },
  'element-case': {
    severity: 'warning',
    doc: 'XHTML names are in lower case. The preview accepts any case, but a phone may not.',
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

const SUPPORTED_NAMES = [...ELEMENTS.keys()];

function checkElement(element: Element, { markup, report }: Inspection<Id>): void {
  const { name, nameSpan } = element;
  const unsupported = UNSUPPORTED_ELEMENTS.get(name);
  if (ELEMENTS.has(name)) {
    if (sourceOf(markup, nameSpan) === name) return;
    const message = `Write <${name}> in lower case: a phone may not recognise it otherwise.`;
    report('element-case', nameSpan, message, renameElement(element, name));
  } else if (unsupported) {
    const { harmless, advice, substitute } = unsupported;
    const fixes = substitute ? [renameElement(element, substitute)] : [];
    const rule = harmless ? 'ignored-element' : 'unsupported-element';
    report(rule, nameSpan, `The phone ignores <${name}>. ${advice}`, ...fixes);
  } else {
    // Nearly every name of one or two letters is one slip away from some other.
    const meant = name.length > 2 ? closest(name, SUPPORTED_NAMES) : undefined;
    const message = `The phone does not know <${name}>, and ignores it.`;
    const fixes = meant ? [renameElement(element, meant)] : [];
    report('unknown-element', nameSpan, message + didYouMean(meant), ...fixes);
  }
}

export const ELEMENT_SUPPORT: Topic<Id> = {
  title: 'Elements',
  rules: RULES,
  inspect: (inspection) => ({
    element: (element) => {
      checkElement(element, inspection);
    },
  }),
};
