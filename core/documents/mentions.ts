import { decodeSegment } from '../base/file-urls';
import type { Tie } from './classify';

/** The name of another file, as a text has it. */
export interface Mention {
  readonly how: Exclude<Tie['how'], 'is the layout of'>;
  /** Without scheme, host and query. */
  readonly path: string;
  /** Whether the path starts at a place that only the server or the code knows, and not at the file's folder. */
  readonly isRooted: boolean;
}

const PATH = String.raw`(?<path>[^\s"'<>?#&;,()[\]{}$\\]{1,255})`;
/** Code that prints the start of an address, or the scheme and host of one. */
const BASE = String.raw`(?<base>(?:https?:)?//[^/"'\s]{1,255}(?=/)|(?:<[?%][^>]{0,200}>|\$?\{[^"\n]{0,200}?\}\}?|\$\w+|["']\s*[.+][^;\n]{0,200}?[.+]\s*["'])(?=/))?`;
const LINK_LEAD = String.raw`\b(?:(?:href|action|mb\.\w+\.home[\w.]*)\s*=\s*\\?["']?(?:softkey:fetch;)?|url=|location:\s*)|<URL[^<>]{0,100}>\s*|^\s*(?:open(?: idle)?|push file) `;
const LINK = new RegExp(`(?:${LINK_LEAD})${BASE}${PATH}`, 'gim');

/** A statement of any language that takes in a file or renders a template. Many name it without its extension. */
const INCLUDE_WORD = String.raw`(?:include|require|extends?|import|parse|render|display|fetch|template|view|layout|partial|readfile|file_get_contents|sendFile|Dispatcher)\w*`;
const INCLUDE = new RegExp(
  String.raw`${INCLUDE_WORD}\b[^"'\n;<>]{0,80}["']${PATH}["']|\{\{~?#?[<>]\s*(?<partial>[\w./-]{1,255})`,
  'gi',
);
const FILE_LIST = /\bCONFIG_FILES\w{0,20}\s*=\s*["']([^"']*)/gi;
const MARKUP_COMMENT = /<!--(?!\s*#include)[^]*?(?:-->|$)/g;

/**
 * The files that a page, template, program or master file names. It reads every language alike and by pattern, so
 * it finds too much rather than too little: a mention counts only where a file of that name exists.
 */
export function mentionsIn(source: string): Mention[] {
  const text = source.replace(MARKUP_COMMENT, '');
  return [...linksIn(text), ...includesIn(text), ...listedIn(text)];
}

/** Those of `mentionsIn` that are taken in or rendered. */
export function inclusionsIn(source: string): Mention[] {
  return includesIn(source.replace(MARKUP_COMMENT, ''));
}

function linksIn(text: string): Mention[] {
  return [...text.matchAll(LINK)].map(({ groups: { base, path = '' } = {} }) => ({
    how: 'links to',
    path: path.split('/').map(decodeSegment).join('/'),
    isRooted: base !== undefined || path.startsWith('/'),
  }));
}

function includesIn(text: string): Mention[] {
  return [...text.matchAll(INCLUDE)].map(({ groups: { path, partial = '' } = {} }) => ({
    how: 'includes',
    path: path ?? partial,
    isRooted: false,
  }));
}

function listedIn(text: string): Mention[] {
  return [...text.matchAll(FILE_LIST)]
    .flatMap(([, list = '']) => list.split(','))
    .map((name) => ({ how: 'lists', path: name.trim().replaceAll('\\', '/'), isRooted: false }));
}
