import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { InputError, messageOf } from '../base/errors';
import { INPUT_LIMITS } from '../facts/limits';
import type { PollKind } from '../protocol/reports/polls';
import { CALL_STATES } from '../protocol/reports/status';

/** Text by element or attribute name, in the phone's order. A nested one is `A.B`, and a repeat is `A#2`. */
export type Fields = Readonly<Record<string, string>>;

interface ReportLine {
  readonly fields: Fields;
  readonly calls: readonly Fields[];
}

/** An event or a poll result. */
export interface PhoneReport {
  readonly kind: 'event' | PollKind;
  /** The element that tells its type, such as `OffHookEvent`. */
  readonly name: string;
  readonly fields: Fields;
  readonly lines: readonly ReportLine[];
  readonly xml: string;
}

interface Element {
  readonly name: string;
  readonly text: string;
  readonly children: readonly Element[];
}

const ROOT = 'PolycomIPPhone';
const LINE = 'CallLineInfo';
const CALL = 'CallInfo';

const WRAPPERS = new Map<string, PollKind>([
  ['DeviceInformation', 'device'],
  ['NetworkConfiguration', 'network'],
]);

/** Polycom's documents and phones differ on these, so each is read as one spelling. */
const CALL_FIELD_NAMES = new Map([
  ['CalledPartyNumber', 'CalledPartyDirNum'],
  ['CallingPartyNumber', 'CallingPartyDirNum'],
]);
const VALUES = new Map([
  ['LineState connected', 'Active'],
  ['LineState notconnected', 'Inactive'],
  ['DHCPEnabled 1', 'Yes'],
  ['DHCPEnabled 0', 'No'],
  ...CALL_STATES.map((state) => [`CallState ${state.toLowerCase()}`, state] as const),
]);

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  ignorePiTags: true,
  parseTagValue: false,
  processEntities: false,
  trimValues: false,
  cdataPropName: '#cdata',
});

/** Throws an `InputError` for what is neither an event nor a poll result. */
export function readReport(xml: string): PhoneReport {
  const top = parse(xml);
  const root = top.find(({ name }) => name === ROOT);
  const elements = root?.children ?? top;
  const wrapper = elements.find(({ name }) => WRAPPERS.has(name) || name.endsWith('Event'));
  if (wrapper) {
    const content = [...wrapper.children, ...elements.filter((element) => element !== wrapper)];
    return { kind: WRAPPERS.get(wrapper.name) ?? 'event', name: wrapper.name, ...contentOf(content), xml };
  }
  // A phone without a registered line has no call state to tell.
  if (elements.some(({ name }) => name === LINE) || root?.children.length === 0) {
    return { kind: 'call', name: LINE, ...contentOf(elements), xml };
  }
  throw new InputError(`<${elements[0]?.name ?? ''}> is neither an event nor a poll result.`);
}

function contentOf(elements: readonly Element[]): Pick<PhoneReport, 'fields' | 'lines'> {
  const lines = elements.filter(({ name }) => name === LINE).map(lineOf);
  return { fields: fieldsOf(elements.filter(({ name }) => name !== LINE)), lines };
}

function lineOf({ children }: Element): ReportLine {
  const renamed = (field: Element): Element => ({
    ...field,
    name: CALL_FIELD_NAMES.get(field.name) ?? field.name,
  });
  const calls = children.filter((child) => child.name === CALL && child.children.length > 0);
  return {
    fields: fieldsOf(children.filter(({ name }) => name !== CALL)),
    calls: calls.map((call) => fieldsOf(call.children.map(renamed))),
  };
}

function fieldsOf(elements: readonly Element[]): Fields {
  const fields = new Map<string, string>();
  const counts = new Map<string, number>();
  const add = ({ name, text, children }: Element, prefix: string): void => {
    const count = (counts.get(prefix + name) ?? 0) + 1;
    counts.set(prefix + name, count);
    const key = prefix + name + (count > 1 ? `#${count}` : '');
    if (text !== '' || children.length === 0)
      fields.set(key, VALUES.get(`${name} ${text.toLowerCase()}`) ?? text);
    // Each child repeats the name of its parent, so a long one would multiply the size of a message.
    for (const child of children) add(child, `${key.slice(-100)}.`);
  };
  for (const element of elements) add(element, '');
  return Object.fromEntries(fields);
}

function parse(xml: string): Element[] {
  if (xml.length > INPUT_LIMITS.requestBodyBytes) throw new InputError('The message is over 1 MB.');
  if (xml.includes('<!ENTITY')) throw new InputError('The message declares entities, which are refused.');
  const text = xml.trim();
  if (text === '') throw new InputError('The message is empty.');
  // A caller named "R&D" is no reason to lose an event, so ampersands are not checked.
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Its successor is the same check in another package.
  const verdict = XMLValidator.validate(text.replaceAll('&', '_'));
  if (verdict !== true) {
    const { line, msg } = verdict.err;
    throw new InputError(`The message is not well-formed XML (line ${line}): ${msg.slice(0, 200)}`);
  }
  try {
    return elementsOf(parser.parse(text));
  } catch (error) {
    throw new InputError(`Cannot read the message: ${messageOf(error)}`);
  }
}

/** The parser gives a list of nodes, each with its name as a key and its attributes under `:@`. */
function elementsOf(nodes: unknown): Element[] {
  return nodesOf(nodes).flatMap(({ ':@': attributes, ...node }) =>
    Object.entries(node)
      .filter(([name]) => !/^[#?]/.test(name))
      .map(([name, content]) => ({
        name,
        text: textOf(content).trim(),
        children: [...(name === ROOT ? [] : attributesOf(attributes)), ...elementsOf(content)],
      })),
  );
}

function attributesOf(attributes: unknown): Element[] {
  const entries = isRecord(attributes) ? Object.entries(attributes) : [];
  return entries.map(([name, value]) => ({ name, text: decode(String(value)), children: [] }));
}

function textOf(nodes: unknown, read = decode): string {
  const pieces = nodesOf(nodes).map(({ '#text': text, '#cdata': verbatim }) =>
    typeof text === 'string' ? read(text) : textOf(verbatim, String),
  );
  return pieces.join('');
}

function decode(text: string): string {
  return text.replace(/&(amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);/g, (reference, name: string) => {
    const code = Number(name.replace('#', '0'));
    return ENTITIES[name] ?? (code <= 0x10ffff ? String.fromCodePoint(code) : reference);
  });
}

function nodesOf(value: unknown): Record<string, unknown>[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
