import type { Model } from '../facts/models';
import { fileNameOf, resolvePath } from '../base/file-urls';
import { isWebUrl, resolveUrl } from '../base/urls';
import type { MarkupDocument } from '../markup/document';
import type { Attribute, Span } from '../markup/tree';

/** `names` is as many as the longest list has room for. */
export const MASTER_LIMITS = { nameLength: 255, listLength: 2047, names: 1024 } as const;

interface ListEntry extends Span {
  readonly name: string;
}

/** A `CONFIG_FILES` attribute: the general one, or that of one model. */
export interface FileList {
  readonly attribute: Attribute;
  /** The strongest first. */
  readonly entries: readonly ListEntry[];
}

const GENERAL_LIST = 'config_files';
const MAC_PLACEHOLDER = /\[(?:PHONE_MAC_ADDRESS|MACADDRESS)\]/g;

/** Empty when the document is no master file. */
export function fileLists({ elements, text }: MarkupDocument): FileList[] {
  return elements
    .flatMap(({ attributes }) => attributes)
    .filter(({ name }) => name === GENERAL_LIST || name.startsWith(`${GENERAL_LIST}_`))
    .map((attribute) => ({ attribute, entries: entriesOf(attribute, text) }));
}

function entriesOf({ value, valueSpan }: Attribute, text: string): ListEntry[] {
  if (!valueSpan) return [];
  const names = value.split(',');
  let next = valueSpan.start;
  return text
    .slice(valueSpan.start, valueSpan.end)
    .split(',')
    .map((written, index) => {
      const start = next + written.length - written.trimStart().length;
      next += written.length + 1;
      return { name: names[index]?.trim() ?? '', start, end: start + written.trim().length };
    })
    .filter(({ name }) => name !== '');
}

/** A model's own list replaces the general one. */
export function listFor(lists: readonly FileList[], model: Model): FileList | undefined {
  const named = (name: string) => lists.find(({ attribute }) => attribute.name === name);
  // The Duo is also written like the other SoundStations.
  const suffixes = [model.suffix.toLowerCase(), ...(model.id === 'duo' ? ['ssipduo'] : [])];
  return suffixes.map((suffix) => named(`${GENERAL_LIST}_${suffix}`)).find(Boolean) ?? named(GENERAL_LIST);
}

/** The name that the phone with this MAC address asks for. */
export function withMac(listed: string, mac: string | undefined): string {
  return mac ? listed.replace(MAC_PLACEHOLDER, mac) : listed;
}

/** Where a listed file lies, or the reason why that is unknown. */
export function locateListed(
  listed: string,
  masterUrl: string,
  mac: string | undefined,
): { readonly url: string } | { readonly reason: string } {
  const name = withMac(listed, mac);
  const isUrl = /^[a-z][a-z\d+.-]*:\/\//i.test(name);
  if (isUrl && !isWebUrl(masterUrl)) return { reason: 'A master file on the disk never causes a download.' };
  if (name.search(MAC_PLACEHOLDER) >= 0) return { reason: "Its name needs the phone's MAC address." };
  // A leading slash means the root of the boot server, which is where the master file lies.
  const path = name.replace(/^[\\/]+/, '');
  if (!isWebUrl(masterUrl)) return { url: resolvePath(path, masterUrl) };
  const url = resolveUrl(isUrl ? name : `./${path}`, masterUrl)?.href;
  return url && isWebUrl(url) ? { url } : { reason: 'Only http and https URLs are fetched.' };
}

/** The MAC address in the name of a file that belongs to one phone. */
export function macInName(url: string): string | undefined {
  const name = fileNameOf(url) ?? '';
  return /(?<![0-9a-f])(?!0{12})[0-9a-f]{12}(?![0-9a-f])/.exec(name.toLowerCase())?.[0];
}

/** A listed name as a message may show it. */
export function shownName(listed: string, mac?: string): string {
  return withoutSecrets(withMac(listed, mac));
}

/** URLs often carry a password, as a login or in the query. */
export function withoutSecrets(url: string): string {
  const login = url.lastIndexOf('@');
  const scheme = /^[a-z][a-z\d+.-]*:\/\//i.exec(url)?.[0] ?? '';
  const query = url.indexOf('?');
  if (query >= 0 && query < login) return `${scheme}…`;
  return (login < 0 ? url : scheme + url.slice(login + 1)).replace(/\?[^]*/, '?…');
}
