import type { Firmware } from '../facts/firmware';
import { readLines, type TextLine, type Unread } from '../markup/lines';
import { didYouMean } from '../base/suggest';
import { parseInternalUri, type InternalUri, type InvalidUri, type ValidUri } from './internal-uri';

export interface UriListEntry extends TextLine {
  readonly parsed: ValidUri | InvalidUri;
}

interface UriList {
  readonly entries: readonly UriListEntry[];
  /** What the phone runs, in order. Empty when the list is rejected. */
  readonly uris: readonly InternalUri[];
  /** Why the phone runs none of it: one invalid line rejects the whole list. */
  readonly rejection: string | undefined;
  readonly unread: Unread | undefined;
}

export function parseUriList(text: string, firmware: Firmware): UriList {
  const { entries, unread } = readEntries(text, firmware);
  const uris: InternalUri[] = [];
  for (const { text: line, parsed } of entries) {
    if (parsed.kind === 'invalid') {
      const rejection = `"${line}" rejects the whole list. ${parsed.reason}${didYouMean(parsed.suggestion)}`;
      return { entries, uris: [], rejection, unread };
    }
    uris.push(parsed.uri);
  }
  return { entries, uris, rejection: undefined, unread };
}

function readEntries(text: string, firmware: Firmware): Pick<UriList, 'entries' | 'unread'> {
  const entries: UriListEntry[] = [];
  const unread = readLines(text, ({ text: uri, start, end }) => {
    const parsed = parseLine(uri, firmware);
    entries.push({ text: uri, start, end, parsed });
    return parsed.kind === 'invalid' ? 'wrong' : 'right';
  });
  return { entries, unread };
}

/** Whether the text is meant as a URI list, valid or not, rather than as a page. */
export function looksLikeUriList(text: string, firmware: Firmware): boolean {
  const first = /\S[^\r\n]*/.exec(text)?.[0];
  if (first === undefined || text.includes('<')) return false;
  // Prose such as "Action: leave the building" has a space after its colon.
  if (!/^[a-z]+:\S/i.test(first)) return false;
  return /^sip:/i.test(first) || parseInternalUri(first, firmware).kind !== 'external';
}

function parseLine(line: string, firmware: Firmware): ValidUri | InvalidUri {
  // Firmware that takes a list in a data push also dials a SIP address from one.
  if (firmware.uriListInData && /^sip:\S+$/i.test(line)) {
    return { kind: 'valid', uri: { type: 'tel', number: line } };
  }
  const parsed = parseInternalUri(line, firmware);
  if (parsed.kind !== 'external') return parsed;
  const reason = 'A URI list holds only internal URIs, such as "Key:Line1", one on each line.';
  const suggestion = `Key:${line}`;
  return parseInternalUri(suggestion, firmware).kind === 'valid'
    ? { kind: 'invalid', reason, suggestion }
    : { kind: 'invalid', reason };
}
