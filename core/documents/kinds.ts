import { dialectOf, withoutInertSections } from './templates/dialects';
import { isConfigName, isScenarioName, isUriListName } from './file-names';
import { hasHtmlTags, isConfiguration, PHONE_REPORT, PUSH_ROOT } from './signs';

/** The kinds of file that people write for phones. */
export type DocumentKind = 'page' | 'template' | 'program' | 'push' | 'uri-list' | 'config' | 'scenario';

/** A value that we do not check, with nothing in it that XML would take for markup. */
const OTHER_PLAIN_PARAMETER =
  /\s(?!mb\.|apps\.|CONFIG_FILES)[\w.-]+="(?:[^"<&{]|\{[^"<&{}]*\}|\{\{[^"<&{}]*\}\})*"/gi;

/** How to read a file that is known to be for phones. `classify` tells whether it is. */
export function kindOfFile(fileName: string, text: string): Exclude<DocumentKind, 'program'> {
  if (isScenarioName(fileName)) return 'scenario';
  const kind = kindOfOutput(fileName, text);
  if (kind === 'uri-list') return kind;
  // Even factory files have placeholders, but in values that are none of our business.
  const judged = kind === 'config' ? text.replace(OTHER_PLAIN_PARAMETER, '') : text;
  return dialectOf(judged, fileName) ? 'template' : kind;
}

/** The kind of what a server sends. That is never a template, whatever its path ends in. */
export function kindOfOutput(
  path: string,
  text: string,
): Exclude<DocumentKind, 'template' | 'program' | 'scenario'> {
  if (isUriListName(path)) return 'uri-list';
  const live = withoutInertSections(text);
  if (PUSH_ROOT.test(live)) return 'push';
  return isConfigName(path) || isConfiguration(live) ? 'config' : 'page';
}

/** What a template prints, going by the markup around its code, and by a name such as `sip.cfg.j2`. */
export function kindOfPrinted(masked: string, url = ''): ReturnType<typeof kindOfOutput> {
  const kind = kindOfOutput('', masked);
  return kind === 'page' && /\.cfg(?:\.\w+)?$/i.test(url) && !hasHtmlTags(masked) ? 'config' : kind;
}

/** Whether this is an event or the answer to a poll, in which there is nothing to check. */
export function isFromPhone(text: string): boolean {
  return PHONE_REPORT.test(withoutInertSections(text));
}
