import type { CheckContext } from '../../core/checks/context';
import { checkWithFiles } from '../../core/checks/check';
import { readDocument, type PhoneDocument } from '../../core/documents/read-document';
import type { Finding } from '../../core/checks/finding';
import { resolveTarget } from '../../core/facts/target';
import { encodeBmp } from '../../core/media/convert/encode-bmp';
import type { FolderReader } from '../../core/base/ports';
import { LINKED_FILES } from './pages';

const FOLDER = 'file:///app/';
export const PAGE_URL = `${FOLDER}index.xhtml`;
export const TARGET = resolveTarget('650');

export const LOGO = encodeBmp(
  { width: 32, height: 16, colours: Array.from({ length: 32 * 16 }, (_, at) => (at % 16) * 0x111111) },
  'grey16',
);

/** The app's folder, in memory, so that the disk is no part of any figure. */
export function siteFiles(page: () => string = () => ''): FolderReader {
  return {
    read: (url) => Promise.resolve(url === PAGE_URL ? new TextEncoder().encode(page()) : LOGO),
    list: (url) =>
      Promise.resolve(url === FOLDER ? LINKED_FILES.map((name) => ({ name, kind: 'file' })) : []),
  };
}

const CONTEXT: CheckContext = { targets: [TARGET], url: PAGE_URL };

/** What the language server does for a saved page: every rule, those about linked files included. */
export async function parseAndCheck(text: string): Promise<{ document: PhoneDocument; findings: Finding[] }> {
  const document = readDocument(text);
  return { document, findings: await checkWithFiles(document, CONTEXT, siteFiles()) };
}
