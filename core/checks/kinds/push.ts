import { FIRMWARE } from '../../facts/firmware';
import type { Fix, MarkupDocument } from '../../markup/document';
import { fixesOf } from '../../markup/edits';
import { parseMarkup } from '../../markup/parse';
import { shiftedBy, type Span } from '../../markup/tree';
import { scanPush, type ScannedPush } from '../../protocol/push-message';
import { looksLikeUriList } from '../../protocol/uri-list';
import { PUSH_ROOT } from '../../documents/signs';
import { firstOverlap } from '../../documents/templates/code';
import { withoutInertSections } from '../../documents/templates/dialects';
import { parseTemplate } from '../../documents/templates/parse';
import type { Template } from '../../documents/templates/template';
import type { CheckContext } from '../context';
import type { PushDocument } from '../../documents/read-document';
import { Holes } from '../../documents/holes';
import { inspectMarkup, outside } from '../inspect';
import { isFromPhone } from '../../documents/kinds';
import type { Report } from '../topic';
import { checkEnvelope, checkListInData, checkSize } from '../topics/push';
import { withoutFalseNesting } from './false-nesting';

/** Envelopes are read alike by all firmware, and the newest knows the most URIs. */
const READER = FIRMWARE['4.0'];

export function checkPush(
  { text, markup }: PushDocument,
  context: CheckContext,
  report: Report<string>,
): void {
  if (isFromPhone(text)) return;
  const scanned = scanPush(text, READER);
  for (const problem of markup.problems.filter(({ kind }) => kind === 'bad-encoding')) {
    report('bad-encoding', problem, problem.message, ...fixesOf(problem));
  }
  checkSize(text, context, report);
  if (scanned.kind === 'malformed') {
    report('push-malformed', firstLineOf(text, scanned), scanned.reason);
    return;
  }
  checkEnvelope(text, context, Holes.NONE, report);
  checkData(scanned, context, report, [], (inData) => [
    parseMarkup(scanned.push.content, { fragment: true }),
    inData,
  ]);
}

/** Branches may hold a `URL` and a `Data` each, and the size is not known, so neither is judged. */
export function checkPushTemplate(template: Template, context: CheckContext, report: Report<string>): void {
  const scanned = scanPush(template.masked, READER);
  if (scanned.kind === 'malformed') {
    if (hasFixedEnvelope(template))
      report('push-malformed', firstLineOf(template.masked, scanned), scanned.reason);
    return;
  }
  const holes = new Holes(template.code);
  checkEnvelope(template.masked, context, holes, outside(holes, report));
  const data = template.slice(scanned.contentSpan);
  checkData(scanned, context, report, data.code, (inData) => {
    const markup = parseTemplate(data, { fragment: true });
    return [markup, withoutFalseNesting({ template: data, markup }, inData, { isWhole: true })];
  });
}

/** Whether both ends of the envelope are there, and no code between them could supply or remove one of its tags. */
function hasFixedEnvelope(template: Template): boolean {
  const live = withoutInertSections(template.masked);
  const [start, end] = [live.search(PUSH_ROOT), live.search(/<\/PolycomIPPhone\s*>/i)];
  if (start < 0 || end < start || isFromPhone(live) || firstOverlap(template.includes, { start, end }))
    return false;
  const code = template.code.filter((piece) => piece.start > start && piece.start < end);
  const tags = [...live.matchAll(/<\/?(?:data|url|PolycomIPPhone)\b/gi)];
  if (new Set(tags.map(({ index }) => template.scopeAt(index))).size > 1) return false;
  // A value that is printed before any payload has begun may be the payload.
  const payload = live.search(/<(?:data|url)\b/i);
  return code.every((piece) => piece.prints === 'nothing' || (payload >= 0 && piece.start > payload));
}

/** The offsets of the holes and of the page count from the start of the content. */
function checkData(
  { push, contentSpan }: ScannedPush,
  context: CheckContext,
  report: Report<string>,
  holes: readonly Span[],
  readPage: (report: Report<string>) => [page: MarkupDocument, report: Report<string>],
): void {
  if (push.kind !== 'data') return;
  const inData = shifted(report, contentSpan.start);
  if (looksLikeUriList(push.content, READER))
    checkListInData(push.content, context, new Holes(holes), inData);
  else {
    const [page, onPage] = readPage(inData);
    inspectMarkup(page, { ...context, idle: false }, onPage, holes);
  }
}

function shifted(report: Report<string>, by: number): Report<string> {
  const shift = (fix: Fix): Fix => ({ ...fix, edits: fix.edits.map((edit) => shiftedBy(edit, by)) });
  return (rule, span, message, ...fixes) => {
    report(rule, shiftedBy(span, by), message, ...fixes.map(shift));
  };
}

function firstLineOf(text: string, { start, end }: Span): Span {
  const length = text.slice(start, end).search(/(?<=\S)[\r\n]|$/);
  return { start, end: start + length };
}
