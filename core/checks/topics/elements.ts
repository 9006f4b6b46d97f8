import { ELEMENTS, UNSUPPORTED_ELEMENTS } from '../../facts/elements';
import type { Element, Node } from '../../markup/tree';
import { closest, didYouMean } from '../../base/suggest';
import { guess } from '../finding';
import { appendingTo } from '../markup-fixes';
import { renameElement, isWritten, trimmedSpan } from '../spelling';
import { substitutesFor } from '../substitutes';
import type { Inspection, Rule, Topic } from '../topic';
import { ruleOfWebElement } from './web-features';
import { hasDoubtfulTree } from './xml';

const RULES = {
  'unsupported-element': {
    severity: 'warning',
    doc: 'The phone ignores this XHTML element, so the layout, control or behaviour that it stands for is missing.',
    example: { bad: '<strong>Full</strong>', good: '<b>Full</b>' },
  },
  'ignored-element': {
    severity: 'hint',
    doc: 'The phone ignores this element, such as `<span>`, but a page normally does well without it.',
    example: { bad: '<p><span>Full</span></p>', good: '<p>Full</p>' },
  },
  'unknown-element': {
    severity: 'warning',
    doc: 'Neither the phone nor XHTML 1.0 has this element. It is misspelled, or from a later HTML.',
    example: { bad: '<section>Racks</section>', good: '<p>Racks</p>' },
  },
  'element-case': {
    severity: 'warning',
    doc: 'XHTML names are in lower case. The preview accepts any case, but a phone may not.',
    example: { bad: '<P>Racks</P>', good: '<p>Racks</p>' },
  },
  'content-in-head': {
    severity: 'warning',
    doc: 'Of what stands in `<head>`, the phone draws only the title.',
    example: { bad: '<head><h1>Racks</h1></head>', good: '<body><h1>Racks</h1></body>' },
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

const SUPPORTED_NAMES = [...ELEMENTS.keys()];

const isContent = (node: Node): boolean =>
  node.kind === 'text' ? node.value.trim() !== '' : node.kind === 'element';

const isItem = (node: Node): node is Element =>
  node.kind === 'element' && (node.name === 'li' || node.name === 'dt' || node.name === 'dd');

const breaksLine = (node: Node | undefined): boolean =>
  node?.kind === 'element' && /^(br|hr|p|h\d|table)$/.test(node.name);

function checkItems(list: Element, { report }: Inspection<Id>): void {
  const content = list.children.filter(isContent);
  content.forEach((item, index) => {
    if (!isItem(item)) return;
    const last = item.children.findLast(isContent);
    const ignores = `The phone ignores <${item.name}>.`;
    if (breaksLine(last) || breaksLine(content[index + 1])) {
      report('ignored-element', item.nameSpan, `${ignores} Expect no bullet or indentation.`);
    } else {
      const message = `${ignores} ${UNSUPPORTED_ELEMENTS.get(item.name)?.advice ?? ''}`;
      report(
        'unsupported-element',
        item.nameSpan,
        message,
        ...appendingTo(item, 'End the item with <br/>', '<br/>'),
      );
    }
  });
}

function checkHead({ children }: Element, { markup, report }: Inspection<Id>): void {
  for (const node of children.filter(isContent)) {
    const isElement = node.kind === 'element';
    if (isElement && (!ELEMENTS.has(node.name) || ['title', 'softkey'].includes(node.name))) continue;
    const span = isElement ? node.nameSpan : trimmedSpan(markup, node);
    report('content-in-head', span, 'The phone draws nothing in <head> but the title. Move this to <body>.');
  }
}

function checkName(element: Element, { markup, report }: Inspection<Id>): void {
  const { name } = element;
  const isSupported = ELEMENTS.has(name);
  if (isSupported && isWritten(markup, element.start + 1, name)) return;
  const { nameSpan } = element;
  const unsupported = UNSUPPORTED_ELEMENTS.get(name);
  if (isSupported) {
    const message = `Write <${name}> in lower case: a phone may not recognise it otherwise.`;
    report('element-case', nameSpan, message, renameElement(element, name));
  } else if (unsupported) {
    const { harmless, advice } = unsupported;
    const rule = harmless ? 'ignored-element' : 'unsupported-element';
    report(rule, nameSpan, `The phone ignores <${name}>. ${advice}`, ...substitutesFor(element));
  } else {
    // Nearly every name of one or two letters is one slip away from some other.
    const meant = name.length > 2 ? closest(name, SUPPORTED_NAMES) : undefined;
    const message = `The phone does not know <${name}>, and ignores it.`;
    const fixes = meant ? [guess(renameElement(element, meant))] : [];
    report('unknown-element', nameSpan, message + didYouMean(meant), ...fixes);
  }
}

export const ELEMENT_SUPPORT: Topic<Id> = {
  title: 'Elements',
  rules: RULES,
  inspect(inspection) {
    const isTreeSure = !hasDoubtfulTree(inspection.markup);
    const lists = new Set<Element>();
    return {
      element(element) {
        if (isItem(element) && element.parent) lists.add(element.parent);
        else if (!ruleOfWebElement(element)) checkName(element, inspection);
        if (element.name === 'head' && isTreeSure) checkHead(element, inspection);
      },
      end() {
        for (const list of lists) checkItems(list, inspection);
      },
    };
  },
};
