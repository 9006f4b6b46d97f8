import {
  ELEMENTS,
  UNSUPPORTED_ATTRIBUTES,
  UNSUPPORTED_VALUES,
  isDescriptiveAttribute,
  type AttributeFact,
  type ElementFact,
  type ValueFormat,
} from '../../facts/elements';
import { isAtLeast } from '../../facts/firmware';
import { attributeOf, type Attribute, type Element } from '../../markup/tree';
import { parseColour } from '../../screen/colour';
import { closest, didYouMean } from '../../suggest';
import { replacement } from '../finding';
import { listOf, sourceOf } from '../spelling';
import type { Inspection, Rule, Topic } from '../topic';

const RULES = {
  'unsupported-attribute': {
    severity: 'warning',
    doc: 'The phone ignores this attribute here, so the look or behaviour that it asks for is missing.',
  },
  'ignored-attribute': {
    severity: 'hint',
    doc: 'The phone ignores this attribute, such as `class` or `alt`, but a page normally does well without it.',
  },
  'attribute-case': {
    severity: 'warning',
    doc: 'XHTML names are in lower case. The preview accepts any case, but a phone may not.',
  },
  'attribute-firmware': {
    severity: 'warning',
    doc: 'The attribute arrived in later firmware than a target runs.',
  },
  'unsupported-value': {
    severity: 'warning',
    doc: 'XHTML has this value, as in `<input type="file"/>`, but the phone does not.',
  },
  'invalid-value': {
    severity: 'warning',
    doc: 'The value is not a keyword, number, length or colour that the attribute takes.',
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

const FORMATS: Readonly<Record<ValueFormat, { accepts: (value: string) => boolean; expected: string }>> = {
  length: {
    accepts: (value) => /^\d+(px|(\.\d+)?%)?$/.test(value),
    expected: 'a number of pixels or a percentage',
  },
  pixels: { accepts: (value) => /^\d+(px)?$/.test(value), expected: 'a number of pixels' },
  count: { accepts: (value) => /^0*[1-9]\d*$/.test(value), expected: 'a whole number from 1 up' },
  colour: {
    accepts: (value) => parseColour(value) !== undefined,
    expected: '#rrggbb, rgb(r,g,b) or a colour name',
  },
};

function checkAttribute(
  element: Element,
  elementFact: ElementFact,
  attribute: Attribute,
  inspection: Inspection<Id>,
): void {
  const { markup, context, report } = inspection;
  const { name, nameSpan } = attribute;
  const fact = elementFact.attributes.get(name);
  if (!fact) {
    reportIgnored(element, elementFact, attribute, inspection);
    return;
  }
  if (sourceOf(markup, nameSpan) !== name) {
    const message = `Write "${name}" in lower case: a phone may not recognise it otherwise.`;
    report('attribute-case', nameSpan, message, replacement(`Change to "${name}"`, nameSpan, name));
  }
  const { since } = fact;
  const early = since && context.targets.find(({ firmware }) => !isAtLeast(firmware, since));
  if (early) {
    const message = `"${name}" on <${element.name}> needs firmware ${since}; the target runs ${early.firmware.id}.`;
    report('attribute-firmware', nameSpan, message);
  }
  checkValue(element, attribute, fact, inspection);
}

function reportIgnored(
  element: Element,
  { attributes }: ElementFact,
  { name, nameSpan }: Attribute,
  { report }: Inspection<Id>,
): void {
  const known = UNSUPPORTED_ATTRIBUTES.get(element.name)?.get(name);
  const ignores = `The phone ignores "${name}" on <${element.name}>.`;
  const isHarmless = known?.harmless ?? isDescriptiveAttribute(name);
  const meant = known || isHarmless ? undefined : closest(name, attributes.keys());
  if (meant && !attributeOf(element, meant)) {
    const fix = replacement(`Change to "${meant}"`, nameSpan, meant);
    report('unsupported-attribute', nameSpan, ignores + didYouMean(meant), fix);
  } else {
    const rule = isHarmless ? 'ignored-attribute' : 'unsupported-attribute';
    report(rule, nameSpan, ignores + adviceOn(element, name));
  }
}

function adviceOn(element: Element, attribute: string): string {
  if (attribute === 'style') return ' There is no CSS.';
  if (attribute.startsWith('on')) return ' There are no scripts.';
  const onHeader = ELEMENTS.get('th')?.attributes.get(attribute);
  return element.name === 'td' && onHeader && !onHeader.inert ? ' It is supported on <th>.' : '';
}

function checkValue(
  element: Element,
  attribute: Attribute,
  { values, format }: AttributeFact,
  { report }: Inspection<Id>,
): void {
  const { name, valueSpan } = attribute;
  if (!valueSpan) return;
  const value = attribute.value.trim().toLowerCase();
  if (format && !FORMATS[format].accepts(value)) {
    report('invalid-value', valueSpan, `"${name}" takes ${FORMATS[format].expected}.`);
  }
  if (!values || values.includes(value)) return;
  const choices = `"${name}" takes ${listOf(values, 'or')}.`;
  if (UNSUPPORTED_VALUES.get(element.name)?.get(name)?.includes(value)) {
    report('unsupported-value', valueSpan, `The phone does not support ${name}="${value}". Here ${choices}`);
    return;
  }
  const meant = closest(value, values);
  const fixes = meant ? [replacement(`Change to "${meant}"`, valueSpan, meant)] : [];
  report('invalid-value', valueSpan, choices + didYouMean(meant), ...fixes);
}

export const ATTRIBUTES: Topic<Id> = {
  title: 'Attributes and values',
  rules: RULES,
  inspect: (inspection) => ({
    element: (element) => {
      const fact = ELEMENTS.get(element.name);
      if (!fact) return;
      for (const attribute of element.attributes) checkAttribute(element, fact, attribute, inspection);
    },
  }),
};
