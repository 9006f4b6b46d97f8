import type { Firmware } from '../../facts/firmware';
import { PHONE_LIMITS } from '../../facts/limits';
import type { Fix } from '../../markup/document';
import { ancestorNamed, attributeOf, attributeValue, type Attribute, type Element } from '../../markup/tree';
import { parseInternalUri } from '../../protocol/internal-uri';
import { addingSubmitButton, focusKind } from '../controls';
import { guess, replacing } from '../finding';
import { freeSoftKeyIndexes, softKeyIndex } from '../soft-key-index';
import { apiFirmware } from '../targets';
import type { Inspection, Rule, Topic, Visitor } from '../topic';

const RULES = {
  'softkey-index': {
    severity: 'error',
    doc: 'A soft key needs an `index` from 1 to 8, or it has no position to appear in.',
    example: {
      bad: '<softkey index="0" action="SoftKey:Back"/>',
      good: '<softkey index="1" action="SoftKey:Back"/>',
    },
  },
  'softkey-duplicate-index': {
    severity: 'warning',
    doc: 'Two soft keys ask for the same position, and only one can have it.',
    example: {
      bad: '<softkey index="1" action="SoftKey:Back"/>\n<softkey index="1" action="SoftKey:Exit"/>',
      good: '<softkey index="1" action="SoftKey:Back"/>\n<softkey index="2" action="SoftKey:Exit"/>',
    },
  },
  'softkey-behind-more': {
    severity: 'hint',
    doc: 'The index is higher than the number of keys that a target has. The preview puts such keys behind a More key.',
    example: {
      bad: '<softkey index="4" action="SoftKey:Back"/>',
      good: '<softkey index="3" action="SoftKey:Back"/>',
      model: '330',
    },
  },
  'softkey-label-length': {
    severity: 'warning',
    doc: 'A label may have up to 9 characters.',
    example: {
      bad: '<softkey index="1" label="Previous page" action="SoftKey:Back"/>',
      good: '<softkey index="1" label="Previous" action="SoftKey:Back"/>',
    },
  },
  'softkey-missing-action': {
    severity: 'warning',
    doc: 'The phone ignores a soft key without an action. One whose label and action are both empty counts as a deliberate blank.',
    example: {
      bad: '<softkey index="1" label="Back"/>',
      good: '<softkey index="1" label="Back" action="SoftKey:Back"/>',
    },
  },
  'softkey-action': {
    severity: 'error',
    doc: 'An action must be an internal URI. To load a page, put `SoftKey:Fetch;` before its URL.',
    example: {
      bad: '<softkey index="1" action="http://apps.example.com/racks"/>',
      good: '<softkey index="1" action="SoftKey:Fetch;http://apps.example.com/racks"/>',
    },
  },
  'softkey-outside-form': {
    severity: 'error',
    doc: '`SoftKey:Submit` and `SoftKey:Reset` act on the form that encloses them.',
    example: {
      bad: '<form action="/book">\n  <input type="submit"/>\n</form>\n<softkey index="1" action="SoftKey:Submit"/>',
      good: '<form action="/book">\n  <input type="submit"/>\n  <softkey index="1" action="SoftKey:Submit"/>\n</form>',
    },
  },
  'softkey-hidden-while-editing': {
    severity: 'warning',
    doc: "While a text field has the focus, the phone's editing keys replace the page's. Give the focus somewhere else to go, such as a submit button or a link.",
    example: {
      bad: '<form action="/book">\n  <input name="rack"/>\n  <softkey index="1" action="SoftKey:Submit"/>\n</form>',
      good: '<form action="/book">\n  <input name="rack"/>\n  <input type="submit"/>\n  <softkey index="1" action="SoftKey:Submit"/>\n</form>',
    },
  },
  'softkey-on-idle-page': {
    severity: 'warning',
    doc: 'The idle display shows no soft keys of a page.',
    example: {
      bad: '<p>Rain</p>\n<softkey index="1" action="SoftKey:Refresh"/>',
      good: '<p>Rain</p>',
      idle: true,
    },
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

const MAX_INDEX = String(PHONE_LIMITS.softKeyIndex);

const isBlank = (text: string | undefined): boolean => !text?.trim();

function checkLabel(key: Element, { report }: Inspection<Id>): void {
  const label = attributeOf(key, 'label');
  const characters = Array.from(label?.value ?? '');
  const { softKeyLabel } = PHONE_LIMITS;
  if (!label?.valueSpan || characters.length <= softKeyLabel) return;
  const shown = characters.slice(0, softKeyLabel).join('');
  const message = `A label may have ${String(softKeyLabel)} characters, and this has ${String(characters.length)}. Shorten it, or expect "${shown}" at most.`;
  report('softkey-label-length', label.valueSpan, message);
}

function checkAction(
  { value, valueSpan }: Pick<Attribute, 'value' | 'valueSpan'>,
  firmware: Firmware,
  { report }: Inspection<Id>,
): void {
  if (!valueSpan || parseInternalUri(value, firmware).kind !== 'external') return;
  const prefix = ['SoftKey:', 'Key:'].find(
    (type) => parseInternalUri(type + value, firmware).kind === 'valid',
  );
  const isUrl = /^\s*(https?:|[^:]*[./?])/i.test(value);
  const missing = prefix ?? (isUrl ? 'SoftKey:Fetch;' : undefined);
  const problem = 'A soft key action must be an internal URI';
  if (!missing) {
    report('softkey-action', valueSpan, `${problem}, such as "SoftKey:Back", or "SoftKey:Fetch;" and a URL.`);
    return;
  }
  const fix = replacing(`Insert "${missing}"`, { start: valueSpan.start, end: valueSpan.start }, missing);
  report('softkey-action', valueSpan, `${problem}. Put "${missing}" before this.`, guess(fix));
}

function checkForm(element: Element, uri: Attribute, firmware: Firmware, { report }: Inspection<Id>): void {
  if (!/softkey/i.test(uri.value)) return;
  const parsed = parseInternalUri(uri.value, firmware);
  const action = parsed.kind === 'valid' && parsed.uri.type === 'softkey' ? parsed.uri.action : undefined;
  if ((action !== 'Submit' && action !== 'Reset') || ancestorNamed(element, 'form')) return;
  const message = `"SoftKey:${action}" has no form to act on. Move this <${element.name}> inside the <form>.`;
  report('softkey-outside-form', uri.valueSpan ?? uri, message);
}

function reindexing(key: Element, index: number | undefined): Fix[] {
  if (index === undefined) return [];
  const at = key.nameSpan.end;
  const attribute = attributeOf(key, 'index');
  const text = `index="${String(index)}"`;
  return [
    guess(replacing(`Use ${text}`, attribute ?? { start: at, end: at }, attribute ? text : ` ${text}`)),
  ];
}

function checkPositions(keys: readonly Element[], { context, holes, report }: Inspection<Id>): void {
  const free = freeSoftKeyIndexes(keys);
  const taken = new Map<number, Element>();
  for (const key of keys) {
    if (holes.decides(key, 'index')) continue;
    const index = softKeyIndex(key);
    const attribute = attributeOf(key, 'index');
    const span = attribute?.valueSpan ?? key.nameSpan;
    const rival = index === undefined ? undefined : taken.get(index);
    if (index === undefined) {
      const message = `A soft key needs an index from 1 to ${MAX_INDEX} to be shown.`;
      report('softkey-index', span, message, ...reindexing(key, free.shift()));
    } else if (rival && !holes.within({ start: rival.end, end: key.start })) {
      const message = `Another soft key has index ${String(index)}, and only one can be shown. Give each its own.`;
      report('softkey-duplicate-index', span, message, ...reindexing(key, free.shift()));
    } else {
      taken.set(index, key);
      const model = context.targets.find(({ model }) => model.xmlApi && model.softKeys < index)?.model;
      if (!model) continue;
      const message = `Index ${String(index)} is past the last soft key of the ${model.name}, so expect it behind a More key.`;
      report('softkey-behind-more', span, message);
    }
  }
}

/** Whether the phone takes the key into account at all. */
function checkKey(key: Element, firmware: Firmware, inspection: Inspection<Id>): boolean {
  const action = attributeOf(key, 'action');
  if (inspection.holes.decides(key, 'action')) {
    checkLabel(key, inspection);
    // Template code often supplies the path, while the scheme before it is plain to see.
    const [scheme] = /^https?:\/\//i.exec(action?.value ?? '') ?? [];
    if (scheme && action?.valueSpan) {
      const { start } = action.valueSpan;
      checkAction({ value: scheme, valueSpan: { start, end: start + scheme.length } }, firmware, inspection);
    }
    return true;
  }
  if (!action || isBlank(action.value)) {
    if (action && isBlank(attributeValue(key, 'label'))) return false;
    const message = 'The phone ignores a soft key without an action. Give it one, such as "SoftKey:Back".';
    inspection.report('softkey-missing-action', action ?? key.nameSpan, message);
    return false;
  }
  checkLabel(key, inspection);
  checkAction(action, firmware, inspection);
  checkForm(key, action, firmware, inspection);
  return true;
}

function inspectBrowserPage(firmware: Firmware, inspection: Inspection<Id>): Visitor {
  const keys: Element[] = [];
  const firstFocusable: { text?: Element; other?: Element } = {};
  return {
    names: ['a', 'input', 'softkey'],
    element(element) {
      const kind = focusKind(element);
      if (kind) firstFocusable[kind] ??= element;
      const href = element.name === 'a' ? attributeOf(element, 'href') : undefined;
      if (href) checkForm(element, href, firmware, inspection);
      if (element.name === 'softkey' && checkKey(element, firmware, inspection)) keys.push(element);
    },
    end() {
      checkPositions(keys, inspection);
      if (keys.length === 0 || !firstFocusable.text || firstFocusable.other || !inspection.holes.isEmpty)
        return;
      const message =
        'The soft keys of this page are hidden while a text field has the focus, and nothing else here can take it. Add <input type="submit"/> or a link.';
      inspection.report(
        'softkey-hidden-while-editing',
        firstFocusable.text.nameSpan,
        message,
        ...addingSubmitButton(ancestorNamed(firstFocusable.text, 'form')),
      );
    },
  };
}

function inspectIdlePage({ report }: Inspection<Id>): Visitor {
  return {
    names: ['softkey'],
    element({ nameSpan }) {
      const message = 'The idle display has no soft keys. Move this one to a page of the main browser.';
      report('softkey-on-idle-page', nameSpan, message);
    },
  };
}

export const SOFT_KEYS: Topic<Id> = {
  title: 'Soft keys',
  rules: RULES,
  inspect(inspection) {
    if (inspection.context.idle) return inspectIdlePage(inspection);
    const firmware = apiFirmware(inspection.context).at(-1);
    return firmware ? inspectBrowserPage(firmware, inspection) : {};
  },
};
