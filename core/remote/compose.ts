import { InputError } from '../base/errors';
import { FIRMWARE, type Priority } from '../facts/firmware';
import { URI_LIST_TYPE } from '../facts/uris';
import { escapeXml } from '../markup/escape';
import { dataPush, scanPush, writePush, type Push } from '../protocol/push-message';
import type { PushText } from './push-file';

/** Exactly one of the four kinds of content must be given. */
export interface PushContent {
  readonly data?: PushText;
  readonly text?: string;
  readonly url?: string;
  readonly uri?: readonly string[];
  readonly priority?: Priority;
}

type Warn = (warning: string) => void;

/** Rejects with an `InputError` for what no phone could take as a push. */
export async function composePush(options: PushContent, warn: Warn): Promise<Push> {
  const push = await contentOf(options, warn);
  if (push.content.trim() === '') throw new InputError('There is nothing to push: the content is empty.');
  const read = scanPush(writePush(push), FIRMWARE['4.0']);
  if (read.kind === 'malformed' || read.push.content !== push.content) {
    throw new InputError('The content has tags of a push message, which would end the push early.');
  }
  return { ...push, priority: options.priority ?? push.priority };
}

async function contentOf({ data, text, url, uri }: PushContent, warn: Warn): Promise<Push> {
  if ([data, text, url, uri].filter((given) => given !== undefined).length !== 1) {
    throw new InputError('Give exactly one of --data, --text, --url and --uri.');
  }
  if (data !== undefined) return (await import('./push-file')).pushOfText(data, warn);
  if (url !== undefined) return { kind: 'url', priority: 'normal', content: url.trim() };
  if (uri !== undefined) return dataPush(uri.join('\n'), URI_LIST_TYPE);
  // The type keeps a text such as "Tel:911" from being run.
  return dataPush(escapeXml(text ?? '').replace(/\r\n?|\n/g, '<br/>'), 'text/xml');
}
