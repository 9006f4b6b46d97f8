import type { Firmware } from '../../facts/firmware';
import { parseInternalUri } from '../../protocol/internal-uri';
import { parseUriList, type UriListEntry } from '../../protocol/uri-list';
import { didYouMean } from '../../base/suggest';
import type { CheckContext } from '../context';
import { guess, replacing } from '../finding';
import { Holes } from '../../documents/holes';
import { apiFirmware, modelsWithoutApi } from '../targets';
import type { Report, Rule, Topic } from '../topic';
import { checkUri } from './uris';

const RULES = {
  'uri-list-line': {
    severity: 'error',
    doc: 'A URI list holds one internal URI on each line, and has no comments. One invalid line rejects the whole list.',
    example: { kind: 'uri-list', bad: 'Key:Line1\nDialPad5', good: 'Key:Line1\nKey:DialPad5' },
  },
} satisfies Record<string, Rule>;

export const URI_LISTS: Topic<keyof typeof RULES> = { title: 'URI lists', rules: RULES };

const REJECTING_RULES = new Set(['uri-list-line', 'invalid-uri', 'uri-firmware']);

export function checkUriList(text: string, context: CheckContext, report: Report<string>): void {
  const withoutApi = modelsWithoutApi(context);
  const first = /\S+/.exec(text);
  if (withoutApi && first) {
    const message = `Internal URIs are not documented for the ${withoutApi}. Serve a page with links instead.`;
    report('no-xml-api', { start: first.index, end: first.index + first[0].length }, message);
  }
  checkUriLines(text, apiFirmware(context), context, Holes.NONE, report);
}

/** The profiles come oldest first. */
export function checkUriLines(
  text: string,
  profiles: readonly Firmware[],
  context: CheckContext,
  holes: Holes,
  report: Report<string>,
): void {
  const [oldest] = profiles;
  if (!oldest) return;
  const reportLine: Report<string> = (rule, span, message, ...fixes) => {
    const effect = REJECTING_RULES.has(rule) ? ' One invalid line rejects the whole list.' : '';
    report(rule, span, message + effect, ...fixes);
  };
  const { entries, unread } = parseUriList(text, oldest);
  // At the top it is among the findings that an editor has room for.
  if (unread) report('input-limit', { start: 0, end: 0 }, unread.message);
  for (const entry of entries) {
    if (holes.within({ start: entry.start - 1, end: entry.end + 1 })) continue;
    if (parseInternalUri(entry.text, oldest).kind === 'external') checkOtherLine(entry, reportLine);
    else
      checkUri({ text: entry.text, span: entry, place: 'list' }, profiles, { context, report: reportLine });
  }
}

function checkOtherLine(entry: UriListEntry, report: Report<keyof typeof RULES>): void {
  if (entry.parsed.kind === 'valid') return;
  const { reason, suggestion } = entry.parsed;
  const fixes = suggestion ? [guess(replacing(`Change to "${suggestion}"`, entry, suggestion))] : [];
  report('uri-list-line', entry, reason + didYouMean(suggestion), ...fixes);
}
