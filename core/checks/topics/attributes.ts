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
import { parseColour } from '../../media/colour';
import { closest, didYouMean } from '../../base/suggest';
import { listOf } from '../../base/wording';
import { inputType } from '../controls';
import { guess, replacing } from '../finding';
import { isWritten } from '../spelling';
import type { Inspection, Rule, Topic } from '../topic';
import { ruleOfWebAttribute } from './web-features';

const inTable = (cell: string): string => `<table><tbody><tr>${cell}</tr></tbody></table>`;

const RULES = {
  'unsupported-attribute': {
    severity: 'warning',
    doc: 'The phone ignores this attribute here, so the look or behaviour that it asks for is missing.',
    example: {
      bad: inTable('<td bgcolor="silver">Rack</td>'),
      good: inTable('<th bgcolor="silver">Rack</th>'),
    },
  },
  'ignored-attribute': {
    severity: 'hint',
    doc: 'The phone ignores this attribute, such as `class` or `alt`, but a page normally does well without it.',
    example: { bad: '<p class="note">Full</p>', good: '<p>Full</p>' },
  },
  'attribute-case': {
    severity: 'warning',
    doc: 'XHTML names are in lower case. The preview accepts any case, but a phone may not.',
    example: { bad: '<a HREF="/racks">Racks</a>', good: '<a href="/racks">Racks</a>' },
  },
  'attribute-firmware': {
    severity: 'warning',
    doc: 'The attribute arrived in later firmware than a target runs.',
    example: {
      bad: '<form><softkey index="1" name="Book" action="SoftKey:Submit"/></form>',
      good: '<form><softkey index="1" label="Book" action="SoftKey:Submit"/></form>',
      firmware: '3.1',
    },
  },
  'unsupported-value': {
    severity: 'warning',
    doc: 'XHTML has this value, as in `<input type="file"/>`, but the phone does not.',
    example: { bad: '<input type="button" value="Book"/>', good: '<input type="submit" value="Book"/>' },
  },
  'invalid-value': {
    severity: 'warning',
    doc: 'The value is not a keyword, number, length or colour that the attribute takes.',
    example: { bad: inTable('<td align="centre">7</td>'), good: inTable('<td align="center">7</td>') },
  },
  'missing-attribute': {
    severity: 'error',
    doc: 'A field needs a `name`, a checkbox or radio button also a `value`, and an image a `src`.',
    example: {
      bad: '<input type="checkbox" name="charger"/>',
      good: '<input type="checkbox" name="charger" value="yes"/>',
    },
  },
  'link-without-href': {
    severity: 'warning',
    doc: 'Without `href` an `<a>` is plain text. The phone has no bookmarks either.',
    example: { bad: '<a>Racks</a>', good: '<a href="/racks">Racks</a>' },
  },
  'image-one-dimension': {
    severity: 'hint',
    doc: 'The guide for 4.0 says that the phone scales an image only when it has both `width` and `height`. The guide for 3.1 lists each by itself, but the preview follows the later one on all firmware.',
    example: {
      bad: '<img src="http://apps.example.com/logo.bmp" width="80"/>',
      good: '<img src="http://apps.example.com/logo.bmp" width="80" height="40"/>',
    },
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

/** Kept for each element, since a tag may have many thousands of attributes. */
const nameCounts = new WeakMap<Element, Map<string, number>>();

function isRepeated(element: Element, name: string): boolean {
  let counts = nameCounts.get(element);
  if (!counts) {
    nameCounts.set(element, (counts = new Map<string, number>()));
    for (const attribute of element.attributes)
      counts.set(attribute.name, (counts.get(attribute.name) ?? 0) + 1);
  }
  return counts.get(name) !== 1;
}

function checkAttribute(
  element: Element,
  elementFact: ElementFact,
  attribute: Attribute,
  inspection: Inspection<Id>,
): void {
  const { markup, context, report } = inspection;
  const { name } = attribute;
  const fact = elementFact.attributes.get(name);
  if (!fact) {
    if (!ruleOfWebAttribute(attribute)) reportIgnored(element, elementFact, attribute, inspection);
    return;
  }
  if (!isWritten(markup, attribute.start, name)) {
    const { nameSpan } = attribute;
    const message = `Write "${name}" in lower case: a phone may not recognise it otherwise.`;
    // In lower case it would clash with another spelling of itself.
    const fixes = isRepeated(element, name) ? [] : [replacing(`Change to "${name}"`, nameSpan, name)];
    report('attribute-case', nameSpan, message, ...fixes);
  }
  const { since } = fact;
  const early = since && context.targets.find(({ firmware }) => !isAtLeast(firmware, since));
  if (early) {
    const message = `"${name}" on <${element.name}> needs firmware ${since}; the target runs ${early.firmware.id}.`;
    report('attribute-firmware', attribute.nameSpan, message);
  }
  if (fact.values ?? fact.format) checkValue(element, attribute, fact, inspection);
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
    const fix = guess(replacing(`Change to "${meant}"`, nameSpan, meant));
    report('unsupported-attribute', nameSpan, ignores + didYouMean(meant), fix);
  } else {
    const rule = isHarmless ? 'ignored-attribute' : 'unsupported-attribute';
    report(rule, nameSpan, ignores + adviceOn(element, name));
  }
}

function adviceOn(element: Element, attribute: string): string {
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
  if (!valueSpan || values?.includes(attribute.value)) return;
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
  const fixes = meant ? [guess(replacing(`Change to "${meant}"`, valueSpan, meant))] : [];
  report('invalid-value', valueSpan, choices + didYouMean(meant), ...fixes);
}

/** Each attribute that the element cannot work without, and what it is for. */
function requiredOn(element: Element): Readonly<Record<string, string>> {
  if (element.name === 'img') return { src: 'the URL of the picture' };
  const type = element.name === 'input' ? inputType(element) : '';
  const name = 'the name under which it is sent';
  if (['checkbox', 'radio'].includes(type)) return { name, value: 'what it sends when it is selected' };
  return ['text', 'password', 'hidden'].includes(type) ? { name } : {};
}

function checkMissing(element: Element, { holes, report }: Inspection<Id>): void {
  // A misspelled name has a finding of its own.
  const lacks = (name: string): boolean =>
    !attributeOf(element, name) &&
    !element.attributes.some(({ name: written }) => closest(written, [name])) &&
    !holes.decides(element, name);
  for (const [name, purpose] of Object.entries(requiredOn(element))) {
    if (lacks(name))
      report('missing-attribute', element.nameSpan, `This <${element.name}> needs "${name}": ${purpose}.`);
  }
  if (element.name === 'a' && lacks('href')) {
    report(
      'link-without-href',
      element.nameSpan,
      'This leads nowhere, and links cannot jump to it. Give it an "href".',
    );
  }
  if (element.name !== 'img') return;
  const [given, other] = lacks('width') ? ['height', 'width'] : ['width', 'height'];
  const lone = lacks(other) ? attributeOf(element, given) : undefined;
  if (lone)
    report(
      'image-one-dimension',
      lone.nameSpan,
      `The preview ignores "${given}" without "${other}", as firmware 4.0 does, although the guide for 3.1 lists it by itself. Give both.`,
    );
}

export const ATTRIBUTES: Topic<Id> = {
  title: 'Attributes and values',
  rules: RULES,
  inspect: (inspection) => ({
    element: (element) => {
      const { name, attributes } = element;
      const fact = attributes.length > 0 ? ELEMENTS.get(name) : undefined;
      if (fact) for (const attribute of attributes) checkAttribute(element, fact, attribute, inspection);
      if (name === 'img' || name === 'input' || (name === 'a' && !attributeOf(element, 'href')))
        checkMissing(element, inspection);
    },
  }),
};
