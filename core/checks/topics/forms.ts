import { FIRMWARE } from '../../facts/firmware';
import { PHONE_LIMITS } from '../../facts/limits';
import type { Fix } from '../../markup/document';
import { fixOf, insertion } from '../../markup/edits';
import { escapeXml } from '../../markup/escape';
import { attributeOf, attributeValue, type Attribute, type Element } from '../../markup/tree';
import { Controls, formOf } from '../../phone/browser/controls';
import { parseInternalUri } from '../../protocol/internal-uri';
import { addingSubmitButton, focusKind, inputType } from '../controls';
import { guess } from '../finding';
import { settingAttribute } from '../markup-fixes';
import { modelsWithoutApi } from '../targets';
import type { Inspection, Rule, Topic } from '../topic';
import { hasDoubtfulTree } from './xml';

const BUTTON = '<input type="submit"/>';
const FIELD = '<input name="rack"/>';
const SUBMIT_KEY = '<softkey index="1" action="SoftKey:Submit"/>';
const LONG_FIELD = `<input type="hidden" name="token" value="${'0123456789'.repeat(11)}"/>`;
const ACCENTED_FIELD = '<input name="town" value="Malmö"/>';

const exampleForm = (attributes: string, ...lines: string[]): string =>
  [`<form ${attributes}>`, ...lines].join('\n  ') + '\n</form>';

const RULES = {
  'nested-form': {
    severity: 'error',
    doc: 'The phone does not support a form inside a form, and what it sends is unpredictable.',
    example: {
      bad: exampleForm('action="/book"', BUTTON, `<form action="/free">${BUTTON}</form>`),
      good: `<form action="/book">${BUTTON}</form>\n<form action="/free">${BUTTON}</form>`,
    },
  },
  'input-outside-form': {
    severity: 'warning',
    doc: 'There are no scripts, so only a form can send a field or give a button something to do.',
    example: { bad: FIELD, good: exampleForm('action="/book"', FIELD, BUTTON) },
  },
  'form-without-submit': {
    severity: 'warning',
    doc: 'A form is sent by a submit button or by `SoftKey:Submit`, and this one has neither that a target can use.',
    example: {
      bad: exampleForm('action="/book"', FIELD),
      good: exampleForm('action="/book"', FIELD, BUTTON),
    },
  },
  'form-submit-key-only': {
    severity: 'hint',
    doc: "A page's soft keys are hidden while a text field has the focus, so a user may not find the way to send the form.",
    example: {
      bad: exampleForm('action="/book"', FIELD, '<a href="/">Home</a>', SUBMIT_KEY),
      good: exampleForm('action="/book"', FIELD, BUTTON, SUBMIT_KEY),
    },
  },
  'get-form-too-long': {
    severity: 'warning',
    doc: 'A GET form carries up to 100 characters. The check counts the whole encoded query, before the user types anything.',
    example: {
      bad: exampleForm('action="/book"', LONG_FIELD, BUTTON),
      good: exampleForm('action="/book" method="post"', LONG_FIELD, BUTTON),
    },
  },
  'get-form-not-ascii': {
    severity: 'warning',
    doc: 'A GET form carries only ASCII.',
    example: {
      bad: exampleForm('action="/book"', ACCENTED_FIELD, BUTTON),
      good: exampleForm('action="/book" method="post"', ACCENTED_FIELD, BUTTON),
    },
  },
  'get-action-query': {
    severity: 'warning',
    doc: 'Web browsers replace the query in the action of a GET form with its fields, and a phone probably does too.',
    example: {
      bad: exampleForm('action="/book?site=2"', BUTTON),
      good: exampleForm('action="/book"', '<input type="hidden" name="site" value="2"/>', BUTTON),
    },
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

/** A form with the inputs, links and soft keys that it encloses. */
interface Form {
  readonly element: Element;
  readonly members: Element[];
}

const isButton = (element: Element): boolean => element.name === 'input' && inputType(element) === 'submit';

function submitsByUri(element: Element): boolean {
  const text = attributeValue(element, element.name === 'a' ? 'href' : 'action') ?? '';
  const parsed = parseInternalUri(text, FIRMWARE['4.0']);
  return parsed.kind === 'valid' && parsed.uri.type === 'softkey' && parsed.uri.action === 'Submit';
}

function checkSubmit(
  { element, members }: Form,
  canLeaveFields: boolean,
  { context, report }: Inspection<Id>,
): void {
  if (members.some(isButton)) return;
  const submitters = members.filter(submitsByUri);
  const withoutApi = modelsWithoutApi(context);
  const fixes = addingSubmitButton(element);
  if (submitters.length === 0 || withoutApi) {
    const where = withoutApi && submitters.length > 0 ? ` on the ${withoutApi}` : '';
    report(
      'form-without-submit',
      element.nameSpan,
      `Nothing sends this form${where}. Add ${BUTTON}.`,
      ...fixes,
    );
  } else if (
    canLeaveFields &&
    submitters.every(({ name }) => name === 'softkey') &&
    members.some((member) => focusKind(member) === 'text')
  ) {
    const message = `The Submit key is hidden while a text field has the focus. Add ${BUTTON} as well.`;
    report('form-submit-key-only', element.nameSpan, message, ...fixes);
  }
}

/** The server has to read the fields from the body afterwards. */
function changingToPost(form: Element): Fix {
  return guess(fixOf('Use method="post"', settingAttribute(form, 'method', 'post')));
}

function checkQuery({ element, members }: Form, { holes, report }: Inspection<Id>): void {
  const span = attributeOf(element, 'method')?.valueSpan ?? element.nameSpan;
  const known = members.filter((member) => member.name === 'input' && !holes.within(member));
  const foreign = known.find(
    (input) => attributeValue(input, 'name') && /\P{ASCII}/u.test(attributeValue(input, 'value') ?? ''),
  );
  if (foreign) {
    const message = `A GET form carries only ASCII, which the value of "${attributeValue(foreign, 'name') ?? ''}" is not. Use method="post".`;
    report('get-form-not-ascii', span, message, changingToPost(element));
    return;
  }
  if (holes.within(element)) return;
  const { length } = new URLSearchParams(
    new Controls(known).fieldsOf(element, known.find(isButton)),
  ).toString();
  if (length <= PHONE_LIMITS.getQueryLength) return;
  const message = `A GET form carries up to ${PHONE_LIMITS.getQueryLength} characters, and this query has ${length} before anything is typed. Use method="post".`;
  report('get-form-too-long', span, message, changingToPost(element));
}

/** No fix when the fields could not say the same as the query, or a field has one of its names already. */
function movingQueryToFields({ element, members }: Form, action: Attribute, query: string): Fix[] {
  const fields = [...new URLSearchParams(query)];
  const taken = new Set(members.map((member) => attributeValue(member, 'name')));
  const isSafe = fields.every(
    ([name, value]) => name && !taken.has(name) && !/[\p{Cc}\ufffd-\uffff]/u.test(name + value),
  );
  if (!isSafe || !element.endTag) return [];
  const inputs = fields.map(
    ([name, value]) => `<input type="hidden" name="${escapeXml(name)}" value="${escapeXml(value)}"/>`,
  );
  const path = settingAttribute(element, 'action', escapeXml(action.value.replace(`?${query}`, '')));
  return [
    guess(fixOf('Move the query to hidden fields', path, insertion(element.startTag.end, inputs.join('')))),
  ];
}

function checkAction(form: Form, { report }: Inspection<Id>): void {
  const action = attributeOf(form.element, 'action');
  const query = /^[^?#]*\?([^#]+)/.exec(action?.value ?? '')?.[1];
  if (!action?.valueSpan || !query) return;
  const message = 'The fields of a GET form probably replace this query. Send it in hidden fields.';
  report('get-action-query', action.valueSpan, message, ...movingQueryToFields(form, action, query));
}

function checkForm(form: Form, canLeaveFields: boolean, inspection: Inspection<Id>): void {
  const { holes, report } = inspection;
  const { element } = form;
  const outer = formOf(element);
  if (outer) {
    // Template code between the two may end the outer form.
    if (holes.within({ start: outer.startTag.end, end: element.start })) return;
    report('nested-form', element.nameSpan, 'Forms cannot nest. End the outer form before this one starts.');
    return;
  }
  if (!holes.within(element)) checkSubmit(form, canLeaveFields, inspection);
  const isPost = attributeValue(element, 'method')?.trim().toLowerCase() === 'post';
  if (isPost || holes.decides(element, 'method')) return;
  checkQuery(form, inspection);
  checkAction(form, inspection);
}

export const FORMS: Topic<Id> = {
  title: 'Forms',
  rules: RULES,
  inspect(inspection) {
    const { markup, context, holes, report } = inspection;
    if (context.idle || hasDoubtfulTree(markup)) return {};
    const forms = new Map<Element, Form>();
    let canLeaveFields = false;
    return {
      names: ['form', 'input', 'a', 'softkey'],
      element(element) {
        if (element.name === 'form') {
          forms.set(element, { element, members: [] });
          return;
        }
        canLeaveFields ||= focusKind(element) === 'other';
        const form = formOf(element);
        if (form) forms.get(form)?.members.push(element);
        else if (element.name === 'input' && holes.isEmpty) {
          report(
            'input-outside-form',
            element.nameSpan,
            'Outside a form this does nothing. Put it in a <form>.',
          );
        }
      },
      end() {
        for (const form of forms.values()) checkForm(form, canLeaveFields, inspection);
      },
    };
  },
};
