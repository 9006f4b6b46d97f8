import { InputError } from '../base/errors';
import { kindOfFile } from '../documents/kinds';
import { FIRMWARE, type Firmware, type Priority } from '../facts/firmware';
import type { Target } from '../facts/target';
import { URI_LIST_TYPE } from '../facts/uris';
import { escapeXml } from '../markup/escape';
import { parseMarkup } from '../markup/parse';
import {
  contentTypeOf,
  envelopeSizeProblem,
  isUriListType,
  pageAsData,
  scanPush,
  writePush,
  type Push,
} from '../protocol/push-message';
import { listWarnings, modelWarnings, pageWarnings } from './push-plan/warnings';

/** A page, a push message or a URI list, with the name of its file. */
export interface PushText {
  readonly name: string;
  readonly text: string;
}

/** Exactly one of the four kinds of content must be given. */
export interface PushContent {
  readonly data?: PushText;
  readonly text?: string;
  readonly url?: string;
  readonly uri?: readonly string[];
  readonly priority?: Priority;
}

type Warn = (warning: string) => void;

/** It has every priority, so reading a message for it loses none. */
const NEWEST = FIRMWARE['4.0'];

/** Throws an `InputError` for what no phone could take as a push. */
export function composePush(options: PushContent, warn: Warn): Push {
  const push = contentOf(options, warn);
  if (push.content.trim() === '') throw new InputError('There is nothing to push: the content is empty.');
  const read = scanPush(writePush(push), NEWEST);
  if (read.kind === 'malformed' || read.push.content !== push.content) {
    throw new InputError('The content has tags of a push message, which would end the push early.');
  }
  return { ...push, priority: options.priority ?? push.priority };
}

function contentOf({ data, text, url, uri }: PushContent, warn: Warn): Push {
  if ([data, text, url, uri].filter((given) => given !== undefined).length !== 1) {
    throw new InputError('Give exactly one of --data, --text, --url and --uri.');
  }
  if (data !== undefined) return pushOfText(data, warn);
  if (url !== undefined) return { kind: 'url', priority: 'normal', content: url.trim() };
  if (uri !== undefined) return dataPush(uri.join('\n'), URI_LIST_TYPE);
  // The type keeps a text such as "Tel:911" from being run.
  return dataPush(escapeXml(text ?? '').replace(/\r\n?|\n/g, '<br/>'), 'text/xml');
}

function pushOfText({ name, text }: PushText, warn: Warn): Push {
  switch (kindOfFile(name, text)) {
    case 'config':
      throw new InputError(`"${name}" is a configuration file. A phone loads that from its boot server.`);
    case 'scenario':
      throw new InputError(`"${name}" is a scenario. Run it with "microbrowser test".`);
    case 'template':
      throw new InputError(
        `"${name}" is a template. Push its output, or its path on your server with --url.`,
      );
    case 'uri-list':
      return dataPush(text.trim(), URI_LIST_TYPE);
    case 'page':
      return dataPush(pageAsData(text));
    case 'push': {
      const scanned = scanPush(text, NEWEST);
      if (scanned.kind === 'malformed')
        throw new InputError(`"${name}" is not a push message. ${scanned.reason}`);
      for (const { kind, message } of scanned.notes) if (kind !== 'unquoted-priority') warn(message);
      return scanned.push;
    }
  }
}

function dataPush(content: string, contentType?: string): Push {
  return { kind: 'data', priority: 'normal', content, contentType };
}

function isPage(push: Push): boolean {
  return push.kind === 'data' && !isUriListType(contentTypeOf(push));
}

/** Only a microbrowser needs XML. */
export function isMalformedPage(push: Push, targets: readonly Target[]): boolean {
  const needsXml = targets.some(({ model }) => model.hasMicrobrowser);
  return needsXml && isPage(push) && Boolean(parseMarkup(push.content, { fragment: true }).verdict);
}

/** What would go wrong on this kind of phone. */
export function warningsFor(push: Push, target: Target): string[] {
  const body = writePush(push);
  const scanned = scanPush(body, target.firmware);
  const notes = scanned.kind === 'push' ? scanned.notes.map(({ message }) => message) : [];
  const warnings = [...modelWarnings(target), ...notes, envelopeSizeProblem(body, target.firmware)];
  if (isPage(push)) warnings.push(...pageWarnings(push.content, 'data', target));
  else if (push.kind === 'data')
    warnings.push(...listWarnings(push.content, target), listInData(target.firmware));
  return warnings.filter((warning) => warning !== undefined);
}

function listInData({ id, uriListInData }: Firmware): string | undefined {
  if (uriListInData) return undefined;
  return (
    `Firmware ${id} is documented to run a URI list only from a URL, and may show this one as text. ` +
    'Serve the list and use --url, or add --firmware 4.0 if the phone runs that.'
  );
}
