import { isAtLeast, type Firmware } from '../facts/firmware';
import {
  BROWSER_ACTIONS,
  CALL_VERBS,
  findKey,
  keysOf,
  MOST_PHYSICAL_SOFT_KEYS,
  spellingOf,
  URI_TYPES,
  type BrowserAction,
  type CallVerb,
  type Key,
  type KeyName,
  type UriType,
} from '../facts/uris';
import { closest } from '../base/suggest';

export interface TelUri {
  readonly type: 'tel';
  readonly number: string;
  /** Counted from 1. Without it the phone takes the first free line. */
  readonly line?: number;
  readonly extension?: string;
  /** Tones to send once connected, in which `,` and `p` are pauses. */
  readonly postDial?: string;
}

export type InternalUri =
  | { readonly type: 'key'; readonly key: KeyName }
  | { readonly type: 'softkey'; readonly action: Exclude<BrowserAction, 'Fetch'> }
  | { readonly type: 'fetch'; readonly url: string }
  | TelUri
  | { readonly type: 'play'; readonly path: string }
  | { readonly type: 'update-config' }
  /** The reference is in lower-case hex, without `0x`. */
  | { readonly type: 'call-action'; readonly verb: CallVerb; readonly callReference: string };

/** Something to know about a URI that the phone accepts. */
export interface UriNote {
  readonly kind: 'other-spelling' | 'no-effect' | 'undocumented';
  readonly message: string;
  /** A whole URI to write instead. */
  readonly suggestion?: string;
}

export interface ValidUri {
  readonly kind: 'valid';
  readonly uri: InternalUri;
  readonly note?: UriNote;
}

export interface InvalidUri {
  readonly kind: 'invalid';
  /** Whole sentences. Append `didYouMean(suggestion)` for the full message. */
  readonly reason: string;
  /** A whole URI to write instead, valid on the same firmware. */
  readonly suggestion?: string;
}

/** `external` is everything else: a URL, a relative path or plain text. */
type ParsedUri = ValidUri | InvalidUri | { readonly kind: 'external' };

type ActionParser = (action: string, firmware: Firmware) => ValidUri | InvalidUri;

const PARSERS: Record<UriType, ActionParser> = {
  Key: parseKey,
  SoftKey: parseBrowserAction,
  Tel: parseTel,
  Play: (path) =>
    path ? valid({ type: 'play', path }) : invalid('"Play:" needs the path of an audio file.'),
  Action: parseAction,
  CallAction: parseCallAction,
};

const TYPES_BY_NAME = new Map(URI_TYPES.map((type) => [type.name.toLowerCase(), type]));

export function parseInternalUri(text: string, firmware: Firmware): ParsedUri {
  const [typeName, action] = splitAt(text.trim(), ':');
  if (action === undefined) return { kind: 'external' };
  const type = TYPES_BY_NAME.get(typeName.toLowerCase());
  if (!type) return parseMisspeltType(typeName, action, firmware);
  if (!isAtLeast(firmware, type.since)) return invalid(needsFirmware(`${type.name}:`, type.since, firmware));
  return PARSERS[type.name](action, firmware);
}

function parseMisspeltType(typeName: string, action: string, firmware: Firmware): ParsedUri {
  if (/^https?$/i.test(typeName)) return { kind: 'external' };
  const names = URI_TYPES.filter(({ since }) => isAtLeast(firmware, since)).map(({ name }) => name);
  const meant = /^[a-z -]+$/i.test(typeName) ? closest(typeName, names) : undefined;
  return meant && PARSERS[meant](action, firmware).kind === 'valid'
    ? invalid(`"${typeName}:" is not a type of internal URI.`, `${meant}:${action}`)
    : { kind: 'external' };
}

function parseKey(name: string, firmware: Firmware): ValidUri | InvalidUri {
  const key = findKey(name);
  if (!key) return unknownKey(name, firmware);
  if (!isAtLeast(firmware, key.since)) return invalid(needsFirmware(`Key:${name}`, key.since, firmware));
  return valid({ type: 'key', key: key.name }, noteOnKey(key, name, firmware));
}

function unknownKey(name: string, firmware: Firmware): InvalidUri {
  if (!name) return invalid('"Key:" needs the name of a key.');
  const reason = `There is no key "${name}".`;
  const { ranges, spellings } = keyIndexOf(firmware);
  const groupName = /^([a-z]+)\d*$/i.exec(name)?.[1] ?? '';
  const range = ranges.get(groupName.toLowerCase());
  // Another number would be another key, so the range helps more than a guess.
  if (range) return invalid(`${reason} Use ${range.first} to ${range.last}.`);
  const action = BROWSER_ACTIONS.find((row) => row.name !== 'Fetch' && sameWord(row.name, name));
  if (action) return invalid(reason, `SoftKey:${action.name}`);
  const meant = findKey(`DialPad${name}`) ?? findKey(closest(name, spellings) ?? '');
  return invalid(reason, meant && `Key:${spellingOf(meant, firmware)}`);
}

interface KeyIndex {
  readonly spellings: readonly string[];
  /** Of the numbered keys, by the name of their group in lower case. */
  readonly ranges: ReadonlyMap<string, { readonly first: KeyName; readonly last: KeyName }>;
}

const keyIndexes = new WeakMap<Firmware, KeyIndex>();

function keyIndexOf(firmware: Firmware): KeyIndex {
  const known = keyIndexes.get(firmware);
  if (known) return known;
  const keys = keysOf(firmware);
  const ranges = new Map<string, { first: KeyName; last: KeyName }>();
  for (const { name, numbered } of keys) {
    const group = numbered?.group.toLowerCase();
    if (group) ranges.set(group, { first: ranges.get(group)?.first ?? name, last: name });
  }
  const index = { ranges, spellings: keys.flatMap((key) => key.spellings.map(([spelling]) => spelling)) };
  keyIndexes.set(firmware, index);
  return index;
}

function noteOnKey(key: Key, written: string, firmware: Firmware): UriNote | undefined {
  if (key.numbered?.group === 'SoftKey' && key.numbered.number > MOST_PHYSICAL_SOFT_KEYS) {
    const most = String(MOST_PHYSICAL_SOFT_KEYS);
    return {
      kind: 'no-effect',
      message: `These phones have at most ${most} soft keys, so this does nothing.`,
    };
  }
  const usual = spellingOf(key, firmware);
  if (key.spellings.length === 1 || sameWord(written, usual)) return undefined;
  const message = `On firmware ${firmware.id} this key is usually written "Key:${usual}".`;
  return { kind: 'other-spelling', message, suggestion: `Key:${usual}` };
}

function parseBrowserAction(text: string, firmware: Firmware): ValidUri | InvalidUri {
  const [name, argument] = splitAt(text, ';');
  const action = BROWSER_ACTIONS.find((row) => sameWord(row.name, name))?.name;
  if (!action) return unknownBrowserAction(text, firmware);
  if (action === 'Fetch') {
    const url = argument?.trim();
    return url
      ? valid({ type: 'fetch', url })
      : invalid('"SoftKey:Fetch" needs a URL after a semicolon, as in "SoftKey:Fetch;next.xhtml".');
  }
  return argument === undefined
    ? valid({ type: 'softkey', action })
    : invalid(`"SoftKey:${action}" takes nothing after its name.`, `SoftKey:${action}`);
}

function unknownBrowserAction(text: string, firmware: Firmware): InvalidUri {
  const names = BROWSER_ACTIONS.map(({ name }) => name);
  const [, word = '', rest = ''] = /^([a-z]*)[;:,= ]*(.*)$/is.exec(text.trim()) ?? [];
  const meant = closest(word, names);
  if (meant === 'Fetch' && rest.trim()) {
    return invalid('Write Fetch, then a semicolon, then the URL.', `SoftKey:Fetch;${rest}`);
  }
  const reason = `"${text}" is not a browser action.`;
  const key = [text, `SoftKey${text}`].find((name) => parseKey(name, firmware).kind === 'valid');
  if (key) return invalid(reason, `Key:${key}`);
  return meant && meant !== 'Fetch'
    ? invalid(reason, `SoftKey:${meant}`)
    : invalid(`${reason} The actions are ${names.join(', ')}.`);
}

function parseTel(text: string, firmware: Firmware): ValidUri | InvalidUri {
  const [dialled, options] = splitAt(text, ';');
  const number = dialled.replace(/^[/\\]+/, '').trim();
  if (!number) return invalid('"Tel:" needs a number to call.');
  let uri: TelUri = { type: 'tel', number };
  if (options === undefined) return valid(uri);
  const parts = options.split(';').map((part) => part.trim());
  let miscased: string | undefined;
  for (const part of parts.filter(Boolean)) {
    const option = parseTelOption(part, firmware);
    // A link's number is dialled as it stands, with whatever follows it that is no option of this firmware.
    if (typeof option === 'string' && text.startsWith('//') && !/^line\d+$/i.test(part)) {
      uri = { ...uri, number: `${uri.number};${part}` };
      continue;
    }
    if (typeof option === 'string') return invalid(option);
    if (option.line && firmware.telLineIsCaseSensitive && !part.startsWith('Line')) miscased = part;
    uri = { ...uri, ...option };
  }
  if (!miscased) return valid(uri);
  const reason = `On firmware ${firmware.id} the case of "${miscased}" matters.`;
  return invalid(reason, `Tel:${text.replace(/(;\s*)line/gi, '$1Line')}`);
}

/** Gives the fields that the option sets, or the reason why it is invalid. */
function parseTelOption(part: string, firmware: Firmware): Partial<TelUri> | string {
  if (/^line\d+$/i.test(part)) {
    const line = Number(part.slice('line'.length));
    return line >= 1 && line <= firmware.lineKeyUris
      ? { line }
      : `There is no "${part}". Use Line1 to Line${String(firmware.lineKeyUris)}.`;
  }
  const [name, value] = splitAt(part, '=');
  const isExtension = sameWord(name, 'ext');
  if (!isExtension && !sameWord(name, 'postd')) {
    const options = firmware.extendedTel ? '";Line1", ";ext=" and ";postd="' : 'a line, as in ";Line1"';
    return `"Tel:" does not take "${part}". The number can be followed only by ${options}.`;
  }
  if (!firmware.extendedTel) return `Firmware ${firmware.id} does not take "${name}" in a "Tel:" URI.`;
  if (!value) return `"${name}" needs a value, as in "${name}=123".`;
  return isExtension ? { extension: value } : { postDial: value };
}

function parseAction(name: string): ValidUri | InvalidUri {
  if (sameWord(name, 'UpdateConfig')) return valid({ type: 'update-config' });
  const meant = closest(name, ['UpdateConfig']);
  return invalid('"Action:" takes only UpdateConfig.', meant && `Action:${meant}`);
}

function parseCallAction(text: string): ValidUri | InvalidUri {
  const [name, argument = ''] = splitAt(text, ';');
  const callReference = /^nCallReference=(?:0x)?([\da-f]+)$/i.exec(argument.trim())?.[1]?.toLowerCase();
  const verb = closest(name, CALL_VERBS);
  if (!verb || !sameWord(verb, name)) {
    const reason = `"${name}" is not a call action. The actions are ${CALL_VERBS.join(', ')}.`;
    return invalid(reason, verb && callReference && `CallAction:${verb};${argument}`);
  }
  if (!callReference) return invalid(`"CallAction:${verb}" needs ";nCallReference=" and a number in hex.`);
  const message = 'Polycom does not document "CallAction:" for these phones, so it may not work on them.';
  return valid({ type: 'call-action', verb, callReference }, { kind: 'undocumented', message });
}

function valid(uri: InternalUri, note?: UriNote): ValidUri {
  return note ? { kind: 'valid', uri, note } : { kind: 'valid', uri };
}

function invalid(reason: string, suggestion?: string): InvalidUri {
  return { kind: 'invalid', reason, ...(suggestion && { suggestion }) };
}

function needsFirmware(what: string, since: string, firmware: Firmware): string {
  return `"${what}" needs firmware ${since}, and this is ${firmware.id}.`;
}

function sameWord(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function splitAt(text: string, separator: string): [before: string, after?: string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at + 1)];
}
