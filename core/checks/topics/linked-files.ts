import { InputError } from '../../base/errors';
import { decodeSegment, folderOf } from '../../base/file-urls';
import { escapeXml } from '../../markup/escape';
import type { FileReader } from '../../base/ports';
import { closest, didYouMean } from '../../base/suggest';
import { isWebUrl, resolveUrl } from '../../base/urls';
import { pageLimits } from '../budgets';
import type { CheckContext } from '../context';
import type { PhoneDocument } from '../../documents/read-document';
import { FileFinder } from '../file-finder';
import { guess, replacing } from '../finding';
import {
  eachReference,
  pathOf,
  referencesOf,
  type Reference,
  type ReferenceRole,
} from '../../documents/references';
import type { AsyncInspection, Topic } from '../topic';
import { judgeImage, widthProblem, type ImageVerdict } from './image-files';
import { LINKED_FILE_RULES } from './linked-file-rules';

type Id = keyof typeof LINKED_FILE_RULES;

/** Other templates are rendered for a route, so their folder says nothing about their address. */
const SERVED_IN_PLACE = /\.(php\d?|jsp|aspx?)$/i;

/** Names with any other ending, or none, are likely to be routes: `search`, `list.do`, `users/j.smith`. */
const FILE_EXTENSION = /\.(x?html?|xml|txt|php\d?|jsp|aspx?|cgi|pl|spipx|bmp|png|gif|jpe?g|webp|svg)$/i;

const MOST_SUGGESTIONS = 50;

const kilobytes = (bytes: number): string => `${Math.ceil(bytes / 1024)} kB`;

class LinkCheck {
  private readonly finder: FileFinder;
  private readonly countedImages = new Set<string>();
  /** Local files whose links were found in order. A list links to one script many times, with different queries. */
  private readonly soundPaths = new Set<string>();
  private readonly isLocal: boolean;
  private readonly verdicts = new Map<string, ImageVerdict>();
  private imageBytes = 0;
  private missing = 0;

  constructor(
    private readonly url: string,
    private readonly inspection: AsyncInspection<Id>,
  ) {
    this.finder = new FileFinder(url, inspection.files);
    this.isLocal = !isWebUrl(url);
  }

  needsLook(address: string, role: ReferenceRole): boolean {
    if (address.startsWith('tel:')) return false;
    return role === 'image' || !this.soundPaths.has(pathOf(address));
  }

  async check(reference: Reference): Promise<void> {
    // Fetching the action of a form could submit it.
    if (reference.role === 'form' && !this.isLocal) return;
    const { address } = reference;
    const location = await this.finder.locate(address);
    const isMissing = location.is === 'missing' && this.mustExist(reference);
    const isSound = !isMissing && !(location.is === 'found' && location.respelt);
    if (isSound && this.isLocal && !address.includes(':')) this.soundPaths.add(pathOf(address));
    if (this.isForm(address)) return;
    if (isMissing) await this.reportMissing(reference);
    if (location.is !== 'found') return;
    if (location.respelt) this.reportCase(reference, location.respelt);
    if (reference.role === 'image') await this.checkImage(reference, location.url);
  }

  private isForm(address: string): boolean {
    const { isForm } = this.inspection.context;
    const url = isForm && resolveUrl(address, this.url);
    return url ? isForm(url.href) : false;
  }

  private mustExist({ address }: Reference): boolean {
    if (!this.isLocal) return true;
    const inPlace = this.inspection.document.kind === 'page' || SERVED_IN_PLACE.test(this.url);
    return inPlace && FILE_EXTENSION.test(pathOf(address));
  }

  private async reportMissing({ address, pathSpan }: Reference): Promise<void> {
    const path = pathOf(address);
    const meant = this.missing++ < MOST_SUGGESTIONS ? await this.similarPath(path) : undefined;
    const message = `There is no file "${path}".${didYouMean(meant) || ' Correct the path, or add the file.'}`;
    const fixes = meant ? [guess(replacing(`Change to "${meant}"`, pathSpan, escapeXml(meant)))] : [];
    this.inspection.report('missing-file', pathSpan, message, ...fixes);
  }

  private async similarPath(path: string): Promise<string | undefined> {
    if (!this.isLocal) return undefined;
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const entries = (await this.finder.list(folderOf(new URL(path, this.url).href))) ?? [];
    const names = entries.flatMap(({ name, kind }) => (kind === 'file' ? name : []));
    const name = closest(decodeSegment(path.slice(folder.length)), names);
    return name && folder + encodeURIComponent(name);
  }

  private reportCase({ pathSpan }: Reference, path: string): void {
    const message = `The file is named "${path}", and most web servers mind letter case. Write it that way.`;
    const fix = replacing(`Change to "${path}"`, pathSpan, escapeXml(path));
    this.inspection.report('file-name-case', pathSpan, message, guess(fix));
  }

  private async checkImage({ element, pathSpan, address }: Reference, url: string): Promise<void> {
    const { context, holes, report } = this.inspection;
    if (!isWebUrl(url) && isScript(address)) return;
    const bytes = await this.finder.read(url).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      report('damaged-image', pathSpan, error.message);
      return undefined;
    });
    if (!bytes) return;
    const verdict = this.verdicts.get(url) ?? judgeImage(bytes, context.targets);
    this.verdicts.set(url, verdict);
    const { problem, size } = verdict;
    const sizeIsKnown = !holes.decides(element, 'width') && !holes.decides(element, 'height');
    for (const found of [problem, size && sizeIsKnown ? widthProblem(element, size, context) : undefined]) {
      if (found) report(found.rule, pathSpan, found.message);
    }
    const overflow = this.spend(url, bytes.length);
    if (overflow) report('images-too-large', pathSpan, overflow);
  }

  /** A message for the image that crosses the limit. A template may leave images out, so it gets none. */
  private spend(url: string, bytes: number): string | undefined {
    const { document, context } = this.inspection;
    if (this.countedImages.has(url) || document.kind !== 'page') return undefined;
    this.countedImages.add(url);
    const limit = pageLimits(context).bytes;
    this.imageBytes += bytes;
    const total = document.markup.census.bytes + this.imageBytes;
    if (total <= limit || total - bytes > limit) return undefined;
    return `This image brings the page to ${kilobytes(total)}, and the phone stops fetching images at ${kilobytes(limit)}. Use smaller images, or raise mb.limits.cache.`;
  }
}

/** A script makes the image when it is served, so its own bytes say nothing. */
function isScript(address: string): boolean {
  return /\.(php\d?|jsp|as[ph]x?|cgi|pl|py|rb|sh|cfm)$|(^|\/)cgi-bin\//i.test(pathOf(address));
}

/** The bytes of the distinct images that can be read, for the budget of the page. */
export async function imageBytesOf(
  document: PhoneDocument,
  { url }: CheckContext,
  files: FileReader,
): Promise<number> {
  if (url === undefined) return 0;
  const finder = new FileFinder(url, files);
  const sizes = new Map<string, number>();
  for (const { role, address } of referencesOf(document)) {
    const location = role === 'image' && !isScript(address) ? await finder.locate(address) : undefined;
    if (location?.is !== 'found') continue;
    sizes.set(location.url, (await finder.read(location.url).catch(() => undefined))?.length ?? 0);
  }
  return [...sizes.values()].reduce((sum, size) => sum + size, 0);
}

export const LINKED_FILES: Topic<Id> = {
  title: 'Linked files and images',
  rules: LINKED_FILE_RULES,
  async inspectAsync(inspection) {
    const { document, context } = inspection;
    if (context.url === undefined) return;
    const links = new LinkCheck(context.url, inspection);
    for (const reference of eachReference(document, (value, role) => links.needsLook(value, role)))
      await links.check(reference);
  },
};
