import { InputError } from '../base/errors';
import { resolveUrl } from '../base/urls';
import type { Target } from '../facts/target';
import type { MarkupDocument } from '../markup/document';
import { attributeValue } from '../markup/tree';
import type { Bitmap } from '../media/images/bitmap';
import type { PageLayout } from '../screen/page';
import { pageLimits } from './budgets';
import type { AsyncInspection } from './topic';

type Surroundings = Pick<AsyncInspection<never>, 'context' | 'files'>;

/** The page as the preview would lay it out, in the browser or in the idle window. */
export async function layOutFor(
  target: Target,
  markup: MarkupDocument,
  surroundings: Surroundings,
): Promise<PageLayout> {
  const { layoutPage } = await import('../screen/layout/layout-page');
  const { context } = surroundings;
  const { display } = target.model;
  const { width, height } = context.idle ? display.idleWindow[target.firmware.id] : display.page;
  const images = await localImages(markup, target, surroundings);
  const maxNodes = pageLimits(context).tags;
  return layoutPage(markup, { display, width, height, maxNodes, image: (src) => images.get(src) });
}

/** By `src`. An image that cannot be read takes no room here, and has a rule of its own. */
async function localImages(
  { elements }: MarkupDocument,
  target: Target,
  { context, files }: Surroundings,
): Promise<Map<string, Bitmap>> {
  const images = new Map<string, Bitmap>();
  const read = elements.slice(0, pageLimits(context).tags).filter(({ name }) => name === 'img');
  for (const src of new Set(read.flatMap((image) => attributeValue(image, 'src') ?? []))) {
    const url = resolveUrl(src, context.url);
    if (url?.protocol !== 'file:') continue;
    const { decodePhoneImage } = await import('../media/images/decode');
    try {
      const bytes = await files.read(url.href);
      if (bytes) images.set(src, await decodePhoneImage(bytes, target));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return images;
}
