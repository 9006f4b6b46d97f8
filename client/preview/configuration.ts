import { fileNameOf, folderOf, InputError, isWebUrl } from '../../core/base';
import { formatNote, simulatorValues } from '../../core/config';
import type { Target } from '../../core/facts';
import type { Project } from '../../core/project';
import { readCertificates } from '../../network/certificates';
import { disk } from '../../network/files';
import type { RequestedPage } from '../workspace/requested-page';
import { readWithBootServers } from './boot-server';

export interface LoadedConfiguration {
  readonly urls: readonly string[];
  /** Undefined when there are no files, or they cannot be used. */
  readonly values: ReadonlyMap<string, string> | undefined;
  readonly problems: readonly string[];
}

export function fileName(url: string): string {
  return fileNameOf(url) ?? new URL(url).host;
}

export async function readConfiguration(
  urls: readonly string[],
  target: Target,
  certificates: readonly string[] = [],
): Promise<LoadedConfiguration> {
  if (urls.length === 0) return { urls, values: undefined, problems: [] };
  try {
    const { values, notes } = await readWithBootServers(urls, target, certificates);
    return { urls, values, problems: notes.map((note) => formatNote(note, fileName(note.url))) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { urls, values: undefined, problems: [`The phone runs on its defaults. ${error.message}`] };
  }
}

/** Without configuration files, the phone accepts every push, and its Applications key opens the requested page. */
export function parametersOf(
  { values }: LoadedConfiguration,
  { firmware }: Target,
  { url = '', project }: RequestedPage,
): ReadonlyMap<string, string> {
  if (values) return values;
  // Firmware 4.0 would leave the page after 40 s without a key press, which is the normal state of a preview.
  return simulatorValues(firmware)
    .set('mb.main.idleTimeout', '0')
    .set('mb.main.home', url)
    .set('apps.push.serverRootURL', serverRoot(url, project));
}

/** Where `Play:` and URL pushes look for files. */
function serverRoot(url: string, project: Project | undefined): string {
  const appUrl = project?.appUrl ?? '';
  const isOtherApp = isWebUrl(url) && (appUrl === '' || !url.startsWith(appUrl));
  return isOtherApp ? folderOf(url) : appUrl;
}

export async function readAuthorities(
  project: Project | undefined,
): Promise<{ pems: string[]; problems: string[] }> {
  const pems: string[] = [];
  const problems: string[] = [];
  for (const url of project?.certificates ?? []) {
    try {
      pems.push(...(await readCertificates([url], disk.anywhere)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.message);
    }
  }
  return { pems, problems };
}
