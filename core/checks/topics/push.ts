import { Settings } from '../../config/settings';
import { PROFILES, type Firmware } from '../../facts/firmware';
import { URI_LIST_TYPE } from '../../facts/uris';
import type { Span } from '../../markup/tree';
import { envelopeSizeProblem, scanPush, type PushNote, type ScannedPush } from '../../protocol/push-message';
import { withoutInertSections } from '../../documents/templates/dialects';
import { listOf } from '../../base/wording';
import type { CheckContext } from '../context';
import { guess, replacing } from '../finding';
import type { Holes } from '../../documents/holes';
import { apiFirmware, modelsWithoutApi } from '../targets';
import type { Example, Report, Rule, Topic } from '../topic';
import { checkUriLines } from './uri-list';

const push = (payload: string): string => `<PolycomIPPhone>${payload}</PolycomIPPhone>`;
const NOTICE = '<Data priority="critical">Gate 2 is open</Data>';
const PAGE_URL = '<URL>/gate.xhtml</URL>';

function example(bad: string, good: string, rest: Partial<Example> = {}): Example {
  return { kind: 'push', bad: push(bad), good: push(good), ...rest };
}

const RULES = {
  'push-malformed': {
    severity: 'error',
    doc: 'A push is a `<PolycomIPPhone>` element that holds one `<URL>` or one `<Data>`, spelled in that case.',
    example: example('Gate 2 is open', NOTICE),
  },
  'push-too-large': {
    severity: 'error',
    doc: '`<Data>` may hold 1 KB. On firmware 4.0 the whole message may have 2 KB. Serve a longer page, and push its URL.',
    example: example('<Data>…</Data>', PAGE_URL, {
      expand: (text) => text.replace('…', 'Gate 2 is open. '.repeat(70)),
      note: '`…` stands for more than 1 KB of text.',
    }),
  },
  'push-unquoted-priority': {
    severity: 'hint',
    doc: 'A phone takes a priority without quotes, but XML tools do not.',
    example: example('<Data priority=critical>Gate 2 is open</Data>', NOTICE),
  },
  'push-priority': {
    severity: 'warning',
    doc: 'The priorities are `normal` and `critical`, and from firmware 4.0 also `important` and `high`. The preview treats any other as `normal`.',
    example: example('<Data priority="high">Gate 2 is open</Data>', NOTICE),
  },
  'push-absolute-url': {
    severity: 'error',
    doc: 'The phone appends the pushed text to `apps.push.serverRootURL`, so a whole URL leads nowhere.',
    example: example('<URL>http://apps.example/gate.xhtml</URL>', PAGE_URL),
  },
  'push-json-encoded': {
    severity: 'warning',
    doc: 'The message has been through a JSON encoder, which garbles its quotes and backslashes.',
    example: { kind: 'push', bad: JSON.stringify(push(NOTICE)), good: push(NOTICE) },
  },
  'push-uri-list': {
    severity: 'warning',
    doc: 'Internal URIs in `<Data>` are documented only from firmware 4.0. Before that, serve them as a URI list and push its URL.',
    example: example('<Data>Key:Messages</Data>', '<URL>/messages.spipx</URL>'),
  },
  'push-filtered': {
    severity: 'warning',
    doc: "`apps.push.messageType` in the phones' configuration does not let this priority through.",
    example: example('<Data priority="normal">Gate 2 is open</Data>', NOTICE, {
      parameters: { 'apps.push.messageType': '1' },
    }),
  },
  'push-needs-root-url': {
    severity: 'warning',
    doc: "A pushed URL is appended to `apps.push.serverRootURL`, which the phones' configuration leaves blank.",
    example: example(PAGE_URL, NOTICE, { parameters: { 'apps.push.messageType': '3' } }),
  },
  'push-unsupported': {
    severity: 'warning',
    doc: 'The SoundPoint IP 600 and 601 are not listed as taking pushes.',
    example: {
      kind: 'push',
      model: '601',
      bad: push(NOTICE),
      good: `<!-- microbrowser-disable-file push-unsupported -->\n${push(NOTICE)}`,
      note: 'No push suits these models. Where other targets take it, silence the rule.',
    },
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

export const PUSH: Topic<Id> = { title: 'Push messages', rules: RULES };

const NOTE_RULES: Readonly<Record<PushNote['kind'], Id>> = {
  'unquoted-priority': 'push-unquoted-priority',
  'unknown-priority': 'push-priority',
  'absolute-url': 'push-absolute-url',
  'json-encoded': 'push-json-encoded',
};

export function checkSize(text: string, context: CheckContext, report: Report<Id>): void {
  const problem = apiFirmware(context)
    .map((firmware) => envelopeSizeProblem(text, firmware))
    .find(Boolean);
  if (problem) report('push-too-large', nameSpan(text, 'PolycomIPPhone'), problem);
}

/** For an envelope that is not malformed. Each rule is reported once, however many profiles object. */
export function checkEnvelope(text: string, context: CheckContext, holes: Holes, report: Report<Id>): void {
  const withoutApi = modelsWithoutApi(context);
  if (withoutApi) {
    const message = `Push is not documented for the ${withoutApi}. Show this on an idle page that refreshes.`;
    report('push-unsupported', nameSpan(text, 'PolycomIPPhone'), message);
  }
  const reported = new Set<Id>();
  const once: Report<Id> = (rule, ...rest) => {
    if (!reported.has(rule)) report(rule, ...rest);
    reported.add(rule);
  };
  for (const firmware of apiFirmware(context)) {
    const scanned = scanPush(text, firmware);
    if (scanned.kind === 'malformed') continue;
    reportNotes(scanned.notes, once);
    const name = nameSpan(text, scanned.push.kind === 'url' ? 'URL' : 'Data');
    const isPriorityKnown = !holes.within({ start: name.start, end: scanned.contentSpan.start });
    if (isPriorityKnown) checkDelivery(scanned, name, firmware, context, once);
  }
}

function reportNotes(notes: readonly PushNote[], report: Report<Id>): void {
  // Encoding garbles the priority too, and has the one cure.
  const encoded = notes.filter(({ kind }) => kind === 'json-encoded');
  for (const note of encoded.length > 0 ? encoded : notes) {
    const fixes = note.replacement
      ? [replacing(`Change to ${note.replacement}`, note, note.replacement)]
      : [];
    const isGuess = note.kind === 'unknown-priority';
    report(NOTE_RULES[note.kind], note, note.message, ...(isGuess ? fixes.map(guess) : fixes));
  }
}

function checkDelivery(
  { push: { kind, priority } }: ScannedPush,
  span: Span,
  firmware: Firmware,
  { settings }: CheckContext,
  report: Report<Id>,
): void {
  if (!settings) return;
  const own = new Settings(firmware, settings.values);
  const messageType = own.number('apps.push.messageType');
  const accepted = firmware.messageTypes[messageType] ?? [];
  if (!accepted.includes(priority)) {
    const all = firmware.messageTypes.findIndex(({ length }) => length === firmware.priorities.length);
    const message =
      `apps.push.messageType is ${String(messageType)}, which on firmware ${firmware.id} lets ` +
      `${accepted.length > 0 ? `only ${listOf(accepted, 'and')} pushes` : 'no push'} through, and this one is ` +
      `${priority}. Set it to ${String(all)} to accept every priority.`;
    report('push-filtered', span, message);
  }
  if (kind === 'url' && own.text('apps.push.serverRootURL') === '') {
    const message =
      'The phone appends this to apps.push.serverRootURL, which is blank. Set it to your server.';
    report('push-needs-root-url', span, message);
  }
}

/** The offsets count from the start of the content. */
export function checkListInData(
  content: string,
  context: CheckContext,
  holes: Holes,
  report: Report<string>,
): void {
  const profiles = apiFirmware(context);
  const early = profiles.find(({ uriListInData }) => !uriListInData);
  if (early) {
    const { 0: line = '', index: start = 0 } = /\S+/.exec(content) ?? {};
    const message =
      `Internal URIs in <Data> are not documented for firmware ${early.id}, which may show them as text. ` +
      `Serve them as ${URI_LIST_TYPE}, and push that URL.`;
    report('push-uri-list', { start, end: start + line.length }, message);
  }
  // The list is written for the firmware that runs it, so only that can judge its lines.
  checkUriLines(
    content,
    PROFILES.filter(({ uriListInData }) => uriListInData),
    context,
    holes,
    report,
  );
}

function nameSpan(text: string, name: string): Span {
  const at = withoutInertSections(text).indexOf(`<${name}`);
  return at < 0 ? { start: 0, end: 0 } : { start: at + 1, end: at + 1 + name.length };
}
