import {
  InputError,
  isValidWebUrl,
  isWebUrl,
  refuseMisreadLogin,
  withoutCredentials,
  type FileReader,
} from '../core/base';
import { checkDocument } from '../core/checks';
import {
  notesFor,
  readPhoneFiles,
  valueProblem,
  type FileNote,
  type PhoneConfiguration,
} from '../core/config';
import { findParameter, type Firmware, type Target } from '../core/facts';
import type { Project } from '../core/project';
import type { BootAccess } from './boot-server';
import { disk } from './files';

/**
 * `readPhoneFiles` on this machine's disk and network. The notes also name each value that the firmware would not take.
 * Without `access`, nothing is fetched.
 */
export async function readConfigurationFiles(
  urls: readonly string[],
  target: Target,
  access?: BootAccess,
): Promise<PhoneConfiguration> {
  const files = await readerFor(urls.filter(isWebUrl), target, access);
  const read = await readPhoneFiles(urls, { files, ...target, mac: access?.mac });
  const notes = [...read.notes, ...badValues(read, target.firmware), ...findingsIn(read, target)];
  return { ...read, notes };
}

export async function projectParameters(
  project: Project | undefined,
  target: Target,
): Promise<ReadonlyMap<string, string>> {
  return (await readConfigurationFiles(project?.config ?? [], target)).values;
}

async function readerFor(
  servers: readonly string[],
  target: Target,
  access: BootAccess | undefined,
): Promise<FileReader> {
  if (servers.length === 0 || !access) return disk.anywhere;
  for (const url of servers) {
    refuseMisreadLogin(url);
    if (!isValidWebUrl(url)) throw new InputError(`"${withoutCredentials(url)}" is not a valid URL.`);
  }
  const web = new (await import('./boot-server')).BootServerReader(servers, target, access);
  return { read: (url) => (isWebUrl(url) ? web : disk.anywhere).read(url) };
}

/** A value that another file overrules does no harm. */
function badValues({ assignments, values, fetched }: PhoneConfiguration, firmware: Firmware): FileNote[] {
  return assignments.flatMap(({ url, name, value }) => {
    const parameter = values.get(name) === value && !fetched.has(url) ? findParameter(name) : undefined;
    const message = parameter && valueProblem(parameter, value, firmware);
    return message ? [{ url, message }] : [];
  });
}

/** The rules on configuration never quote a value. */
function findingsIn({ fetched }: PhoneConfiguration, target: Target): FileNote[] {
  return [...fetched].flatMap(([url, markup]) => {
    const noteAt = notesFor(url, markup.text);
    return checkDocument({ kind: 'config', text: markup.text, markup }, { targets: [target] })
      .filter(({ severity }) => severity === 'error' || severity === 'warning')
      .map(({ start, message, rule }) => noteAt(start, `${message} [${rule}]`));
  });
}
