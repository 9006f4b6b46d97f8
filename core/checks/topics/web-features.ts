import { attributeOf, attributeValue, ancestorNamed, type Attribute, type Element } from '../../markup/tree';
import type { Inspection, Rule, Topic } from '../topic';

const RULES = {
  'unsupported-script': {
    severity: 'warning',
    doc: 'The phone runs no scripts: no `<script>`, event handlers or `javascript:` links.',
    example: {
      bad: '<a href="javascript:history.back()">Back</a>',
      good: '<a href="SoftKey:Back">Back</a>',
    },
  },
  'unsupported-css': {
    severity: 'warning',
    doc: 'The phone has no CSS: no `<style>`, style sheets or `style` attributes.',
    example: { bad: '<p style="font-weight: bold">Full</p>', good: '<p><b>Full</b></p>' },
  },
  'meta-refresh': {
    severity: 'warning',
    doc: 'The phone neither reloads nor redirects for `<meta>`. It does for the HTTP header `Refresh`, and an idle page also by `mb.idleDisplay.refresh`.',
    example: {
      bad: '<head><meta http-equiv="refresh" content="30"/></head>',
      good: '<!-- The server sends "Refresh: 30". -->\n<head></head>',
    },
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

const ADVICE = {
  'unsupported-script': 'The phone runs no scripts. Move the logic to the server.',
  'unsupported-css': 'The phone has no CSS. Lay the page out with tables, <b> and <u>.',
};

const SCRIPT_URL = /^\s*javascript:/i;

const says = (element: Element, name: string, keyword: string): boolean =>
  attributeValue(element, name)?.toLowerCase().split(/\s+/).includes(keyword) ?? false;

/** The rule for an element that belongs to scripts, CSS or refreshing, which the general rules then leave alone. */
export function ruleOfWebElement(element: Element): Id | undefined {
  const { name } = element;
  if (name === 'script') return 'unsupported-script';
  if (name === 'style' || (name === 'link' && says(element, 'rel', 'stylesheet'))) return 'unsupported-css';
  return name === 'meta' && says(element, 'http-equiv', 'refresh') ? 'meta-refresh' : undefined;
}

/** The same for an attribute. */
export function ruleOfWebAttribute(attribute: Attribute): keyof typeof ADVICE | undefined {
  const { name } = attribute;
  if (name === 'style') return 'unsupported-css';
  const isScript =
    name === 'href' || name === 'action' ? SCRIPT_URL.test(attribute.value) : name.startsWith('on');
  return isScript ? 'unsupported-script' : undefined;
}

function refreshAdvice(meta: Element, { context, holes }: Inspection<Id>): string {
  const content = holes.within(meta) ? undefined : attributeOf(meta, 'content')?.value.trim();
  const header = content ? `"Refresh: ${content}"` : 'Refresh';
  const alternative = context.idle ? ', or set mb.idleDisplay.refresh' : '';
  return `The phone ignores <meta>, so this page will not refresh. Send the HTTP header ${header}${alternative}.`;
}

function checkElement(element: Element, inspection: Inspection<Id>): void {
  const { report } = inspection;
  const rule = ruleOfWebElement(element);
  if (rule === 'meta-refresh') report(rule, element.nameSpan, refreshAdvice(element, inspection));
  else if (rule) {
    const isExposed = element.children.length > 0 && !ancestorNamed(element, 'head');
    report(
      rule,
      element.nameSpan,
      ADVICE[rule] + (isExposed ? ' Outside <head>, its text may be drawn.' : ''),
    );
  } else if (element.attributes.length > 0) {
    for (const attribute of element.attributes) {
      const broken = ruleOfWebAttribute(attribute);
      if (broken) report(broken, attribute.nameSpan, ADVICE[broken]);
    }
  }
}

export const WEB_FEATURES: Topic<Id> = {
  title: 'Scripts, CSS and refreshing',
  rules: RULES,
  inspect: (inspection) => ({
    element(element) {
      checkElement(element, inspection);
    },
  }),
};
