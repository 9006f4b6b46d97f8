import { InputError } from '../base/errors';
import type { Model } from '../facts/models';
import { resolveTarget } from '../facts/target';
import { pathBeside, resolvePath } from '../base/file-urls';
import { isValidWebUrl } from '../base/urls';
import { expandBraces } from './globs';

const MAX_PATTERN_LENGTH = 1024;

export const NO_PASSWORDS =
  'Passwords do not belong in the project file, which gets shared. ' +
  'The editor asks for them, and the command line reads MICROBROWSER_PASSWORD.';

export function parseFormPath(path: string): string {
  if (!/[?#]/.test(path)) return path;
  throw new InputError('A form\'s path takes no ? or #. Name its fields in "contains" or "exact".');
}

export function parsePathInProject(path: string, projectUrl: string): string {
  const url = resolvePath(parseRelativePath(path), projectUrl);
  if (pathBeside(projectUrl, url)) return url;
  throw new InputError("Give a path inside the project file's folder.");
}

export function parseLimit(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InputError('"limit" must be a whole number from 1.');
}

export function parseModel(name: string): Model {
  return resolveTarget(name).model;
}

export function parseAddress(typed: string): string {
  const address = typed.trim().replace(/ ?: ?/g, ':');
  const url = address.includes('://') ? address : `http://${address}`;
  if (address.includes('@')) throw new InputError(`Put the user name in "user". ${NO_PASSWORDS}`);
  if (isValidWebUrl(url)) return address;
  throw new InputError(`"${address}" is not a phone's address. Give a host, host:port, or an http(s) URL.`);
}

export function parseAppUrl(typed: string): string {
  const text = typed.trim();
  if (!isValidWebUrl(text))
    throw new InputError('"appUrl" must be a URL that starts with http:// or https://.');
  const { username, password, search, hash, href } = new URL(text);
  if (username || password) throw new InputError(NO_PASSWORDS);
  if (search || hash) throw new InputError('"appUrl" is the URL of a folder, so it takes no ? or #.');
  return withTrailingSlash(href);
}

export function parseRelativePath(path: string): string {
  if (!/^([\\/]|[a-z][a-z\d+.-]*:)/i.test(path)) return path;
  throw new InputError('Give a path relative to the project file, so that it works on every machine.');
}

export function parsePattern(pattern: string): string {
  if (pattern.length > MAX_PATTERN_LENGTH) {
    throw new InputError(`A pattern may have at most ${String(MAX_PATTERN_LENGTH)} characters.`);
  }
  if (/^!?([a-z]:|\.\.([\\/]|$))/i.test(pattern)) {
    throw new InputError("A pattern starts at the project file's folder, and cannot leave it.");
  }
  // This throws for braces that stand for too much, while the pattern's place is still known.
  expandBraces(pattern.replaceAll('\\', '/'));
  return pattern;
}

export function withTrailingSlash(url: string): string {
  return url.endsWith('/') ? url : `${url}/`;
}
