import { kindOfFile } from '../../documents/kinds';
import { URI_LIST_TYPE } from '../../facts/uris';
import { decodeBytes } from '../../markup/encoding';
import { imageFormat } from '../../media/images/sniff';

export const PAGE_TYPE = 'text/html';

/** Why the app server keeps something to itself. It is for the user, and is never sent to the client. */
export interface Refusal {
  readonly refusal: string;
}

/** Gives the content type, or nothing when the content is not what the name promises. */
type Recogniser = (bytes: Uint8Array) => string | undefined;

/** Code and passwords count wherever they stand, also in a comment. */
const PRIVATE_TEXT = /<\?(?!xml[\s-])|<%|\.password\s*=\s*["']|^#!/i;

/** Separators, drive and stream marks, controls, and the endings that Windows drops from a name. */
const UNSAFE_NAME = /^\.|[/\\:\p{Cc}]|[. ]$/u;

const PUBLIC_FILES: readonly (readonly [RegExp, Recogniser])[] = [
  [/\.(x?html?|xht)$/i, (bytes) => (pageText(bytes) === undefined ? undefined : PAGE_TYPE)],
  [/\.xml$/i, (bytes) => (/<html[\s>]/i.test(pageText(bytes) ?? '') ? PAGE_TYPE : undefined)],
  [/\.spipx$/i, (bytes) => (pageText(bytes)?.includes('<') === false ? URI_LIST_TYPE : undefined)],
  [/\.(bmp|jpe?g|png|gif)$/i, imageType],
  [/\.wav$/i, (bytes) => (isWave(bytes) ? 'audio/wav' : undefined)],
];

export function isPublicName(name: string): boolean {
  return !UNSAFE_NAME.test(name);
}

/** Whether a file at this path below the served folder may be served, if its content agrees. */
export function isPublicPath(names: readonly string[]): boolean {
  return names.every(isPublicName) && recogniserOf(names) !== undefined;
}

/** Only what a phone can use is served, and only when both name and content say so. */
export function publicType(names: readonly string[], bytes: Uint8Array): string | Refusal {
  return (
    recogniserOf(names)?.(bytes) ?? {
      refusal: 'It holds template code, configuration, or something other than its name says.',
    }
  );
}

function recogniserOf(names: readonly string[]): Recogniser | undefined {
  return PUBLIC_FILES.find(([ending]) => ending.test(names.at(-1) ?? ''))?.[1];
}

function pageText(bytes: Uint8Array): string | undefined {
  const { text } = decodeBytes(bytes);
  return kindOfFile('', text) === 'page' && !PRIVATE_TEXT.test(text) ? text : undefined;
}

function imageType(bytes: Uint8Array): string | undefined {
  const format = imageFormat(bytes);
  return format && `image/${format}`;
}

function isWave(bytes: Uint8Array): boolean {
  return /^RIFF.{4}WAVE/s.test(String.fromCharCode(...bytes.subarray(0, 12)));
}
