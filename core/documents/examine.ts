import { decodeBytes } from '../markup/encoding';
import { dialectOf, withoutInertSections, type Dialect } from './templates/dialects';
import { maskCode } from './templates/mask';
import { scanCode } from './templates/scan';
import * as names from './file-names';
import { kindOfFile, type DocumentKind } from './kinds';
import * as signs from './signs';

export type FileType = DocumentKind | 'fragment' | 'binary' | 'other';

/** What a file shows by itself, whatever lies around it. It holds none of the text, so thousands can be kept. */
export interface Examination {
  readonly type: FileType;
  /** Completes "it is": `a Go program`. */
  readonly description: string;
  /** How to read it. Undefined when we cannot read it as a file for phones. */
  readonly kind?: DocumentKind;
  /** What in it only these phones have use for. */
  readonly signFor?: string;
  /** What in it shows that it is for another reader. */
  readonly signAgainst?: string;
  /** Whether it has both ends of a page, so that no other file can hold the partner of one of its tags. */
  readonly isWholePage?: boolean;
  /** A weak sign against, which counts only where nothing speaks for the file. */
  readonly isArticle?: boolean;
  /** Whether it says that it is for these phones, although it is written for a web browser. */
  readonly namesItself?: boolean;
}

const OWN_MARKUP = 'it has markup that only these phones understand';
const DOCUMENT_START = /^\s*"?<(?:\?xml|!doctype|html|body|polycom)/i;
const TAG_START = /^\s*"?</;
const SNIFFED_CHARACTERS = 4096;
const utf8 = new TextDecoder();

/** Good enough to look for signs in, and much quicker than the decoding that finds every wrong byte. */
export function roughText(bytes: Uint8Array): string {
  const [first = 0x20, second = 0x20] = bytes;
  const isUtf16 = first + second === 0xff + 0xfe || (first === 0) !== (second === 0);
  return isUtf16 ? decodeBytes(bytes).text : utf8.decode(bytes);
}

export function examine(fileName: string, text: string): Examination {
  if (isBinary(text)) {
    const description = names.nonMarkupNameOf(fileName) ?? 'a binary file';
    return { type: 'binary', description };
  }
  if (names.isScenarioName(fileName)) {
    const signFor = signs.looksLikeScenario(text) ? 'it has the steps of a scenario' : undefined;
    return { type: 'scenario', kind: 'scenario', description: 'a scenario', signFor };
  }
  if (
    names.isUriListName(fileName) ||
    (!names.programLanguageOf(fileName) && signs.startsWithPhoneUri(text))
  ) {
    const signFor = names.isUriListName(fileName) ? 'it is a URI list' : undefined;
    return { type: 'uri-list', kind: 'uri-list', description: 'a list of URIs', signFor };
  }
  return examineAsCode(fileName, text) ?? examineAsMarkup(fileName, text);
}

/** A page in UTF-32, or with a stray NUL, is still a page, whose fault is worth reporting. */
function isBinary(text: string): boolean {
  const start = text.slice(0, SNIFFED_CHARACTERS);
  if (start.startsWith('%PDF-')) return true;
  return start.includes('\0') && !DOCUMENT_START.test(start.replace(/[\0\ufffd\ufeff]/g, ''));
}

/** Undefined for a file that is written in markup, or in a template language that we read. */
function examineAsCode(fileName: string, text: string): Examination | undefined {
  const unread = names.unreadTemplateLanguageOf(fileName);
  if (unread) return unreadTemplate(unread, text);
  const language = names.programLanguageOf(fileName);
  const isScript = text.startsWith('#!') && !text.includes('<?php');
  if (DOCUMENT_START.test(text) && !/\.(?:vue|svelte)$/i.test(fileName)) return undefined;
  if (language !== undefined || isScript)
    return program(language ? `a ${language} program` : 'a script', text);
  const other = names.nonMarkupNameOf(fileName);
  return other === undefined ? undefined : { type: 'other', description: other };
}

/** A program is read only if it has a tag or a list of URIs somewhere, so that no other costs a parse. */
function program(description: string, text: string): Examination {
  const hasTags = signs.hasHtmlTags(text);
  const foreignSign = hasTags ? signs.foreignSignOf(text) : undefined;
  const isMarked =
    printsPhoneMarkup(text) ||
    signs.URI_LIST_SIGN.test(text) ||
    (hasTags && !foreignSign && signs.hasDialLink(text)) ||
    (/<\/\w+>|\/>/.test(text) && signs.hasPhoneParameters(text));
  if (isMarked) return { type: 'program', kind: 'program', description, signFor: OWN_MARKUP };
  return { type: 'program', kind: hasTags ? 'program' : undefined, description, signAgainst: foreignSign };
}

function unreadTemplate(language: string, text: string): Examination {
  const hasSign = printsPhoneMarkup(text) || /["'(]softkey:\w|^\s*%?softkey\b/im.test(text);
  return {
    type: 'template',
    description: `a ${language} template`,
    signFor: hasSign ? OWN_MARKUP : undefined,
  };
}

function printsPhoneMarkup(text: string): boolean {
  return (
    signs.ANY_PHONE_SIGN.test(text) &&
    (signs.PUSH_PAYLOAD.test(text) || signs.PUSH_IN_PARTS.test(text) || signs.hasPhoneMarkup(text, 'in code'))
  );
}

function examineAsMarkup(fileName: string, text: string): Examination {
  const dialect = dialectOf(text, fileName);
  const live = withoutInertSections(text);
  if (
    !TAG_START.test(live) &&
    !namedAsMarkup(fileName, dialect) &&
    !startsWithCode(text, dialect) &&
    !isOutput(fileName, text)
  )
    return text.trim() === ''
      ? withoutMarkup(fileName, text)
      : { type: 'other', description: 'a plain text' };
  if (!/<[a-z!?/]/i.test(text)) return withoutMarkup(fileName, text, dialect);
  const unread = dialect?.fileName.test(fileName) ? undefined : signs.unreadTemplateSignOf(live);
  if (unread) return unreadTemplate(unread, live);
  const markup = dialect ? outsideCode(text, dialect) : live;
  return (
    examineAsMessage(live, markup, dialect) ??
    examineAsConfiguration(fileName, text, markup) ??
    examineAsPage({ fileName, text, live, markup, dialect })
  );
}

function namedAsMarkup(fileName: string, dialect: Dialect | undefined): boolean {
  return names.isMarkupName(fileName) || (dialect?.fileName.test(fileName) ?? false);
}

/** What a program has printed may have a warning in front of the page, at which the phone gives up. */
function isOutput(fileName: string, text: string): boolean {
  return names.extensionOf(fileName) === '' && /^<(?:\?xml|!doctype|html)\b/im.test(text);
}

function startsWithCode(text: string, dialect: Dialect | undefined): boolean {
  if (!dialect || !/^\s*(?:\{[{%#$*a-z]|@[\w{*]|\[#|#[!#*a-z])/.test(text)) return false;
  // Manuals in Markdown begin with "#" too, and quote templates.
  if (/^\s*#[^!]/.test(text) && dialect.name !== 'Velocity') return false;
  return signs.hasHtmlTags(text) || signs.hasPhoneParameters(text);
}

function outsideCode(text: string, dialect: Dialect): string {
  return withoutInertSections(maskCode(text, scanCode(text, dialect)).text);
}

/** A file that is named like a page is read as one on request, since a phone that gets it shows an error. */
function withoutMarkup(fileName: string, text: string, dialect?: Dialect): Examination {
  if (dialect && /\S/.test(text)) return program(`${dialect.name} code without markup`, text);
  const isReadable = names.isPageName(fileName) || text.trim() === '';
  return {
    type: 'other',
    description: 'a file without markup',
    kind: isReadable ? kindOfFile(fileName, text) : undefined,
    signAgainst: 'it has no markup',
  };
}

function examineAsMessage(
  live: string,
  markup: string,
  dialect: Dialect | undefined,
): Examination | undefined {
  if (!signs.PUSH_ROOT.test(markup)) return undefined;
  if (signs.PHONE_REPORT.test(live)) return { type: 'other', description: 'a message from a phone' };
  return { type: 'push', kind: dialect ? 'template' : 'push', description: 'a push', signFor: OWN_MARKUP };
}

function examineAsConfiguration(fileName: string, text: string, markup: string): Examination | undefined {
  const isNamedSo = names.isConfigName(fileName) && !signs.PAGE_FRAME.test(markup);
  if (!isNamedSo && !signs.isConfiguration(markup)) return undefined;
  if (isNamedSo && !TAG_START.test(markup) && !signs.isConfiguration(markup))
    return { type: 'other', description: 'a file without markup' };
  const signFor = signs.hasPhoneParameters(markup) ? 'it sets parameters of these phones' : undefined;
  if (kindOfFile(fileName, text) === 'template')
    return { type: 'config', kind: 'template', description: 'a template of a configuration file', signFor };
  return { type: 'config', kind: 'config', description: 'a configuration file', signFor };
}

interface Views {
  readonly fileName: string;
  readonly text: string;
  /** Without comments, scripts and style sheets. */
  readonly live: string;
  /** Also without template code. */
  readonly markup: string;
  readonly dialect: Dialect | undefined;
}

function examineAsPage({ fileName, text, live, markup, dialect }: Views): Examination {
  const foreignSign = signs.foreignSignOf(text);
  if (signs.isOtherMakers(markup)) return { type: 'other', description: "markup for another maker's phones" };
  const isProgram = dialect?.name === 'PHP' || dialect?.name === 'JSP';
  const isMixed = foreignSign !== undefined && (live.match(/<html[\s>]/gi) ?? []).length > 1;
  // A web page whose code also sends something to a phone is no phone page.
  const evidence = foreignSign && signs.hasHtmlTags(markup) ? markup : live;
  if (signs.hasPhoneMarkup(evidence) && !(isProgram && isMixed))
    return { ...page(text, dialect), signFor: OWN_MARKUP };
  if (isProgram) {
    const code = program(`a ${dialect.name} program`, text);
    if (code.signFor && !(signs.hasDialLink(live) && !foreignSign && !signs.PUSH_ROOT.test(text)))
      return code;
  } else if (dialect && signs.PUSH_PAYLOAD.test(live))
    return { type: 'template', description: `a template whose code writes a push`, signFor: OWN_MARKUP };
  if (dialect && !signs.hasHtmlTags(live)) return withoutMarkup(fileName, text, dialect);
  const root = dialect?.fileName.test(fileName) ? undefined : signs.foreignRootOf(live);
  if (root !== undefined) {
    const description = `XML with the root <${root}>`;
    return { ...page(text, dialect), type: 'other', description, signAgainst: `it is ${description}` };
  }
  if (foreignSign)
    return { ...page(text, dialect), signAgainst: foreignSign, namesItself: signs.hasIdleScreenTitle(live) };
  const signFor = signs.hasDialLink(live)
    ? 'it has a tel:// link, and keeps to what the phones draw'
    : undefined;
  return { ...page(text, dialect), signFor, isArticle: signs.looksLikeArticle(live) };
}

function page(text: string, dialect: Dialect | undefined): Examination {
  const isWholePage = /<html[\s>]/i.test(text) && /<\/html\s*>/i.test(text);
  if (dialect) return { type: 'template', kind: 'template', description: 'a template', isWholePage };
  return { type: 'page', kind: 'page', description: 'a page', isWholePage };
}
