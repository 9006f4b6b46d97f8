import { InputError } from '../../core/base';
import { kindOfFile } from '../../core/documents';
import { FIRMWARE, URI_LIST_TYPE, type Firmware, type Priority, type Target } from '../../core/facts';
import { decodeBytes, escapeXml, parseMarkup } from '../../core/markup';
import {
  contentTypeOf,
  encodingProblem,
  envelopeSizeProblem,
  isUriListType,
  pageAsData,
  scanPush,
  writePush,
  type Push,
} from '../../core/protocol';
import { listWarnings, modelWarnings, pageWarnings } from '../../core/remote';
import { identify, readInput } from '../inputs';
import type { Terminal } from '../terminal';

export interface ContentOptions {
  readonly data?: string;
  readonly text?: string;
  readonly url?: string;
  readonly uri?: readonly string[];
  readonly priority?: Priority;
}

/** It has every priority, so reading a message for it loses none. */
const NEWEST = FIRMWARE['4.0'];

/** Throws an `InputError` for what no phone could take as a push. */
export async function composePush(options: ContentOptions, terminal: Terminal): Promise<Push> {
  const push = await contentOf(options, terminal);
  if (push.content.trim() === '') throw new InputError('There is nothing to push: the content is empty.');
  const read = scanPush(writePush(push), NEWEST);
  if (read.kind === 'malformed' || read.push.content !== push.content) {
    throw new InputError('The content has tags of a push message, which would end the push early.');
  }
  return { ...push, priority: options.priority ?? push.priority };
}

async function contentOf({ data, text, url, uri }: ContentOptions, terminal: Terminal): Promise<Push> {
  if ([data, text, url, uri].filter((given) => given !== undefined).length !== 1) {
    throw new InputError('Give exactly one of --data, --text, --url and --uri.');
  }
  if (data !== undefined) return readPushFile(data, terminal);
  if (url !== undefined) return { kind: 'url', priority: 'normal', content: url.trim() };
  if (uri !== undefined) return dataPush(uri.join('\n'), URI_LIST_TYPE);
  // The type keeps a text such as "Tel:911" from being run.
  return dataPush(escapeXml(text ?? '').replace(/\r\n?|\n/g, '<br/>'), 'text/xml');
}

async function readPushFile(name: string, terminal: Terminal): Promise<Push> {
  const input = await identify(name, terminal);
  if (input.kind === 'url')
    throw new InputError('--data takes a file. To have the phone fetch a page, use --url.');
  if (input.kind === 'folder') throw new InputError(`"${name}" is a folder. Name one page in it.`);
  const decoded = decodeBytes(await readInput(input));
  const { text } = decoded;
  const problem = encodingProblem(decoded);
  if (problem) terminal.warn(`"${name}" ${problem} It is read as Windows-1252. Save it as UTF-8.`);
  switch (kindOfFile(input.path, text)) {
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
      for (const { kind, message } of scanned.notes) if (kind !== 'unquoted-priority') terminal.warn(message);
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

export function isMalformedPage(push: Push): boolean {
  return isPage(push) && Boolean(parseMarkup(push.content, { fragment: true }).verdict);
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
