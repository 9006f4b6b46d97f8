import { FIRMWARE, type Firmware, type Priority } from '../facts/firmware';
import { URI_LIST_TYPE } from '../facts/uris';
import { byteLength, type DecodedText } from '../markup/encoding';
import type { Span } from '../markup/tree';
import { closest, didYouMean } from '../base/suggest';
import { looksLikeUriList } from './uri-list';

export interface Push {
  readonly kind: 'url' | 'data';
  readonly priority: Priority;
  /** What stands between the tags, never escaped or unescaped. A URL is trimmed. */
  readonly content: string;
  /** Of the request. It tells a URI list in `Data` from a page. */
  readonly contentType?: string;
}

export function dataPush(content: string, contentType?: string): Push {
  return { kind: 'data', priority: 'normal', content, contentType };
}

/** Something in an envelope that the phone accepts, but that is probably not meant. */
export interface PushNote extends Span {
  readonly kind: 'unquoted-priority' | 'unknown-priority' | 'absolute-url' | 'json-encoded';
  readonly message: string;
  /** Text for the span that cures it. */
  readonly replacement?: string;
}

export interface ScannedPush {
  readonly kind: 'push';
  readonly push: Push;
  /** Of `push.content` in the body. */
  readonly contentSpan: Span;
  readonly notes: readonly PushNote[];
}

interface MalformedPush extends Span {
  readonly kind: 'malformed';
  readonly reason: string;
}

export const PUSH_PATH = '/push';

const ROOT = 'PolycomIPPhone';
const TAGS = { url: 'URL', data: 'Data' } as const;

/** Reads an envelope as leniently as a phone does: it need not be well-formed XML. */
export function scanPush(body: string, firmware: Firmware): ScannedPush | MalformedPush {
  const root = findElement(body, ROOT, { start: 0, end: body.length });
  if (typeof root === 'string') return malformed(root + encodingAdvice(body), { start: 0, end: body.length });
  const payload = findPayload(body, root.content);
  if (typeof payload === 'string') return malformed(payload, root.startTag);

  const { kind, element } = payload;
  const contentSpan = kind === 'url' ? trimmed(body, element.content) : element.content;
  const content = body.slice(contentSpan.start, contentSpan.end);
  const { priority, notes } = readPriority(body, element.startTag, firmware);
  if (kind === 'url' && /^https?:\/\//i.test(content)) {
    const message = 'The phone appends this to apps.push.serverRootURL, so a whole URL fails. Push a path.';
    notes.push({ kind: 'absolute-url', message, ...contentSpan });
  }
  if (looksJsonEncoded(body)) {
    const message = `The body looks JSON-encoded, which garbles its quotes and backslashes. ${SEND_RAW}`;
    notes.push({ kind: 'json-encoded', message, ...root.startTag });
  }
  return { kind: 'push', push: { kind, priority, content }, contentSpan, notes };
}

export function writePush({ kind, priority, content }: Push): string {
  const tag = TAGS[kind];
  return `<${ROOT}><${tag} priority="${priority}">${content}</${tag}></${ROOT}>`;
}

/** The `Content-Type` to send with a push. */
export function contentTypeOf(push: Push): string {
  const isPage = push.kind === 'data' && !looksLikeUriList(push.content, FIRMWARE['4.0']);
  return push.contentType ?? (isPage ? 'text/xml' : URI_LIST_TYPE);
}

/** Whether a `Content-Type` header names a URI list. */
/** A browser joins the values of a header that a script has set twice, and then the first counts. */
export function isUriListType(contentType: string | undefined): boolean {
  return contentType?.split(/[;,]/)[0]?.trim().toLowerCase() === URI_LIST_TYPE;
}

/** Why the firmware would refuse this request body for its size, even if it is malformed. */
export function envelopeSizeProblem(body: string, firmware: Firmware): string | undefined {
  const { bytes: limit, of } = firmware.pushLimit;
  const whole = { start: 0, end: body.length };
  const counted = of === 'data' ? findElement(body, TAGS.data, whole) : { content: whole };
  if (typeof counted === 'string') return undefined;
  const size = byteLength(body.slice(counted.content.start, counted.content.end));
  if (size <= limit) return undefined;
  return (
    `The ${of === 'data' ? 'content of <Data>' : 'push'} is ${String(size)} bytes, and firmware ` +
    `${firmware.id} takes ${String(limit)}. Shorten it, or serve the page and push its URL.`
  );
}

/** The rest of a sentence about a message whose bytes do not all decode. */
export function encodingProblem({ invalid: [first], encoding }: DecodedText): string | undefined {
  return (
    first && `has the byte ${first.byte.toString(16).toUpperCase()}, which is not ${encoding.toUpperCase()}.`
  );
}

interface FoundElement {
  readonly startTag: Span;
  readonly content: Span;
}

/** The one `URL` or `Data` element, or the reason why there is not exactly one. */
function findPayload(body: string, within: Span): { kind: Push['kind']; element: FoundElement } | string {
  const first = nextPayloadTag(body, within);
  if (!first) return `<${ROOT}> must hold one <URL> or one <Data> element.`;
  const element = findElement(body, TAGS[first.kind], { start: first.start, end: within.end });
  if (typeof element === 'string') return element;
  const rest = { start: element.content.end, end: within.end };
  return nextPayloadTag(body, rest)
    ? 'A push holds one <URL> or one <Data> element, and this has several.'
    : { kind: first.kind, element };
}

function nextPayloadTag(body: string, within: Span): { kind: Push['kind']; start: number } | undefined {
  const commentsAndTags = /<!--.*?(?:-->|$)|<(URL|Data)[\s/>]/gis;
  for (const { 1: name, index } of body.slice(within.start, within.end).matchAll(commentsAndTags)) {
    if (name) return { kind: name.toLowerCase() === 'url' ? 'url' : 'data', start: within.start + index };
  }
  return undefined;
}

/** From the first start tag to the next end tag, or the reason why there is no such element. */
function findElement(body: string, name: string, within: Span): FoundElement | string {
  const text = body.slice(within.start, within.end);
  const opening = `<${name}[\\s/>]`;
  const start = text.search(new RegExp(opening));
  if (start < 0) {
    return new RegExp(opening, 'i').test(text)
      ? `Write <${name}> in exactly that case.`
      : `There is no <${name}> element.`;
  }
  const tagEnd = text.indexOf('>', start) + 1;
  const length = text[tagEnd - 2] === '/' ? 0 : text.slice(tagEnd).search(new RegExp(`</${name}\\s*>`));
  if (tagEnd === 0 || length < 0) return `<${name}> has no end tag </${name}>.`;
  const startTag = { start: within.start + start, end: within.start + tagEnd };
  return { startTag, content: { start: startTag.end, end: startTag.end + length } };
}

function readPriority(
  body: string,
  tag: Span,
  firmware: Firmware,
): { priority: Priority; notes: PushNote[] } {
  const match = /\spriority\s*=\s*("[^"]*"|'[^']*'|[^\s>]+)/i.exec(body.slice(tag.start, tag.end));
  const written = match?.[1];
  if (!match || !written) return { priority: 'normal', notes: [] };

  const end = tag.start + match.index + match[0].length;
  const span = { start: end - written.length, end };
  const value = /^(["'])(.*)\1$/s.exec(written)?.[2] ?? written;
  const priority = firmware.priorities.find((name) => name === value.toLowerCase());
  const notes: PushNote[] = [];
  if (value === written && !/["']/.test(value)) {
    const message = 'A phone takes a priority without quotes, but XML tools do not.';
    notes.push({ kind: 'unquoted-priority', message, replacement: `"${value}"`, ...span });
  }
  if (!priority) {
    const meant = closest(value, firmware.priorities);
    const message =
      `Firmware ${firmware.id} has the priorities ${firmware.priorities.join(', ')}, ` +
      `so "${value}" counts as normal.${didYouMean(meant)}`;
    notes.push({ kind: 'unknown-priority', message, ...(meant && { replacement: `"${meant}"` }), ...span });
  }
  return { priority: priority ?? 'normal', notes };
}

const SEND_RAW = 'Send the XML itself as the request body.';

function looksJsonEncoded(body: string): boolean {
  return /^\s*["{]/.test(body);
}

function encodingAdvice(body: string): string {
  if (body.trim() === '') return ' The body is empty.';
  if (looksJsonEncoded(body)) return ` The body looks JSON-encoded. ${SEND_RAW}`;
  if (body.includes(`%3C${ROOT}`)) return ` The body looks form-encoded. ${SEND_RAW}`;
  return body.includes(`&lt;${ROOT}`) ? ` The body looks escaped. ${SEND_RAW}` : '';
}

function trimmed(body: string, { start, end }: Span): Span {
  const text = body.slice(start, end).trimStart();
  return { start: end - text.length, end: end - text.length + text.trimEnd().length };
}

function malformed(reason: string, span: Span): MalformedPush {
  return { kind: 'malformed', reason, ...span };
}
