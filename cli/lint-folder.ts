import type { DocumentKind } from '../core/checks/documents';
import { isForeign, mayBePhoneFile } from '../core/checks/recognise';
import { pageRole, type Project } from '../core/config/project';
import { decodeBytes } from '../core/markup/encoding';
import { phoneKindOf } from '../core/project/ownership';
import { readInput, type LocalInput } from './inputs';

const PAGE_NAME = /\.x?html?$/i;
const HTML5_DOCTYPE = /^\s*<!doctype html\s*>/i;
const PHONE_NAME = /polycom|sound(?:point|station)|microbrowser/i;

export interface PhoneFile {
  readonly bytes: Uint8Array;
  readonly kind: DocumentKind;
}

/** Reads a file that was found in a folder. Undefined when it is not for phones. */
export async function readIfForPhones(
  file: LocalInput,
  project: Project | undefined,
): Promise<PhoneFile | undefined> {
  const { url, path } = file;
  const isExpected = PAGE_NAME.test(path) || (project && pageRole(project, url)) !== undefined;
  if (!isExpected && !mayBePhoneFile(path)) return undefined;
  // A huge data file that happens to be XML is no reason to fail.
  const bytes = isExpected ? await readInput(file) : await readInput(file).catch(() => undefined);
  if (!bytes) return undefined;
  const { text } = decodeBytes(bytes);
  const claim = (PAGE_NAME.test(path) && isUnmarkedPage(text, project)) || undefined;
  const kind = phoneKindOf({ url, text, project, claim });
  return kind && { bytes, kind };
}

/**
 * Many phone pages hold no markup that is special to phones, so naming their folder vouches for them. It does not
 * where the project lists its pages, or where a page shows that it is for another browser.
 */
function isUnmarkedPage(text: string, project: Project | undefined): boolean {
  const isWebPage = HTML5_DOCTYPE.test(text) && !PHONE_NAME.test(text);
  return (project?.pages.isEmpty ?? true) && !isForeign(text) && !isWebPage;
}
