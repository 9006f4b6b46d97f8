import { hasPhoneName, type Evidence } from './classify';
import type { Examination } from './examine';
import { foreignFolderIn, isPageName, isScenarioName, isUriListName } from './file-names';
import { ANY_CONFIG_SIGNS, ANY_PHONE_SIGN, hasWebHead, startsAsOtherXml } from './signs';

export const UNMARKED: Examination = { type: 'other', description: 'without a sign of these phones' };
export const WEB_PAGE: Examination = {
  type: 'other',
  description: 'a web page',
  signAgainst: 'it is a web page',
};

const UTF_16 = /^(?:\xff\xfe|\xfe\xff|\0[^\0]|[^\0]\0[^\0])/;

/**
 * Stands in for `examine` where that could not find the file to be for phones, as with nearly all files of a large
 * repository. It takes a fraction of the time. The text has a character for each byte.
 * Undefined for a file that has to be examined.
 */
export function glance(text: string, evidence: Evidence): Examination | undefined {
  const { path, choice, project } = evidence;
  const isCandidate =
    choice !== undefined || isScenarioName(path) || isUriListName(path) || hasPhoneName(evidence);
  if (isCandidate || UTF_16.test(text)) return undefined;
  if (ANY_PHONE_SIGN.test(text) && !startsAsOtherXml(text)) return undefined;
  const isPage = isPageName(path);
  if (!isPage && ANY_CONFIG_SIGNS.some((sign) => sign.test(text))) return undefined;
  if (!isPage || project === 'with pages' || foreignFolderIn(path)) return UNMARKED;
  return hasWebHead(text) ? WEB_PAGE : undefined;
}
