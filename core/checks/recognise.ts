import { DIALECTS, dialectOf, withoutInertSections } from '../templates/dialects';
import type { DocumentKind } from './documents';

/**
 * Markup that only these phones understand, also in a string of template code. Ordinary web pages have `tel:`
 * links too, so those prove nothing.
 */
const PHONE_MARKUP = [
  /<softkey[\s/>]/i,
  /\s(?:href|action)\s*=\s*\\?["'“](?:key|softkey):\w/i,
  /\shref\s*=\s*\\?["'](?:play:[^"'<>]{1,255}\.wav|tel:[^"'<>;]{1,64};line\d)/i,
];

/** The namespaces of JSF and EPUB, which also use the `.xhtml` extension. */
const FOREIGN_NAMESPACE =
  /\sxmlns(?::[\w.-]+)?\s*=\s*["'](?:https?:\/\/(?:java\.sun\.com\/jsf|xmlns\.jcp\.org\/jsf|www\.idpf\.org\/)|jakarta\.faces)/;

/** Push messages, configuration and other makers' XML have soft keys too, but they are not pages. */
const OTHER_PHONE_FILE = /<(?:\w{1,20}IPPhone\w*|polycomConfig|sip|phone1)[\s>]|\ssoftkey\.[\w.]+\s*=/i;

/** What a phone sends has the same root as a push. */
const FROM_PHONE =
  /<PolycomIPPhone[^<>]*>\s*<(?:\w+Event|CallLineInfo|DeviceInformation|NetworkConfiguration|\w+Statistics)\b/i;
const PUSH_ROOT = /<PolycomIPPhone[\s>]/i;
const PUSH_PAYLOAD = /<PolycomIPPhone[^<>]*>\s*(?:<(?:Data|URL)\b|<\/|$)/i;

const PARAMETER =
  /\s(?:mb\.(?:main|idleDisplay|limits|proxy|ssawc)|apps\.(?:push|telNotification|statePolling))[\w.]*\s*=\s*["']/i;
const OTHER_PARAMETER = /\s(?!mb\.|apps\.|CONFIG_FILES)[\w.-]+="[^"]*"/gi;
const CONFIG_ROOT = /<(?:polycomConfig|sip|phone1)[\s>]/;
const MASTER_FILE = /<APPLICATION\w*\s[^<>]*\bCONFIG_FILES\w{0,20}\s*=/i;

const URI_LIST_NAME = /\.spipx$/i;
const SCENARIO_NAME = /\.scenario$/i;
/** The commonest lines. The table of all steps would load the emulator in projects that have no use for it. */
const SCENARIO_LINE =
  /^\s*(?:open (?:idle )?\S*[./]|(?:follow|softkey|type|ring|models) |press \w+\s*$|wait \d|push (?:data|ur[li]|file) |expect (?:text|no text|softkeys|focus|url|view|call|dialled|screenshot|push) )/i;
/** Any other extension is that of a program or of prose, which may quote phone markup. */
const MARKUP_NAME = /\.(?:x?html?|xht|xml|cfg|tpl|tmpl|inc)$|(?:^|[/\\])[^./\\]*$/i;

/** Whether a file of this name is worth reading to find out. */
export function mayBePhoneFile(fileName: string): boolean {
  const names = [URI_LIST_NAME, SCENARIO_NAME, MARKUP_NAME, ...DIALECTS.map((dialect) => dialect.fileName)];
  return names.some((name) => name.test(fileName));
}

/** What kind of phone file this is. Undefined unless the evidence is clear. */
export function recognise(text: string, fileName = ''): DocumentKind | undefined {
  if (URI_LIST_NAME.test(fileName)) return kindOfFile(fileName, text);
  if (isScenarioName(fileName)) return looksLikeScenario(text) ? 'scenario' : undefined;
  if (!mayBePhoneFile(fileName)) return undefined;
  const live = withoutInertSections(text);
  const isTemplate = dialectOf(text, fileName) !== undefined;
  if (!isTemplate && !/^\s*"?</.test(live)) return undefined;
  if (PUSH_PAYLOAD.test(live)) return isTemplate ? 'template' : 'push';
  if (isConfiguration(live)) return kindOfFile(fileName, live) === 'config' ? 'config' : undefined;
  if (!PHONE_MARKUP.some((sign) => sign.test(live)) || isForeign(live)) return undefined;
  return isTemplate ? 'template' : 'page';
}

/** The kind of a file that the user says is for phones, however little its content shows that. */
export function kindOfFile(fileName: string, text: string): DocumentKind {
  if (isScenarioName(fileName)) return 'scenario';
  const kind = kindOfOutput(fileName, text);
  if (kind === 'uri-list') return kind;
  // Even factory files have placeholders, but in values that are none of our business.
  const judged = kind === 'config' ? text.replace(OTHER_PARAMETER, '') : text;
  return dialectOf(judged, fileName) ? 'template' : kind;
}

/** The kind of what a server sends. That is never a template, whatever its path ends in. */
export function kindOfOutput(path: string, text: string): Exclude<DocumentKind, 'template' | 'scenario'> {
  const live = withoutInertSections(text);
  if (URI_LIST_NAME.test(path)) return 'uri-list';
  if (PUSH_ROOT.test(live)) return 'push';
  return /\.cfg$/i.test(path) || CONFIG_ROOT.test(live) || isConfiguration(live) ? 'config' : 'page';
}

/** Whether the content shows that this is no phone page, whatever the file is called. */
export function isForeign(text: string): boolean {
  const live = withoutInertSections(text);
  return FOREIGN_NAMESPACE.test(live) || OTHER_PHONE_FILE.test(live);
}

/** Whether this is an event or the answer to a poll, in which there is nothing to check. */
export function isFromPhone(text: string): boolean {
  return FROM_PHONE.test(withoutInertSections(text));
}

export function isScenarioName(fileName: string): boolean {
  return SCENARIO_NAME.test(fileName);
}

/** Other tools use the extension too. */
function looksLikeScenario(text: string): boolean {
  const lines = text.split(/[\r\n]/).filter((line) => /^\s*[^\s#]/.test(line));
  return lines.length > 0 && lines.filter((line) => SCENARIO_LINE.test(line)).length * 2 >= lines.length;
}

function isConfiguration(live: string): boolean {
  return (PARAMETER.test(live) || MASTER_FILE.test(live)) && !/<(?:html|body)[\s>]/i.test(live);
}
