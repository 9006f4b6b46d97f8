import { InputError } from '../../base/errors';
import type { Target } from '../../facts/target';
import type { MarkupDocument } from '../../markup/document';
import { attributeValue, type Span } from '../../markup/tree';
import type { Bitmap } from '../../media/images/bitmap';
import { resolveUrl } from '../../base/urls';
import { listOf } from '../../base/wording';
import { pageLimits } from '../budgets';
import { focusKind } from '../controls';
import type { AsyncInspection, Rule, Topic } from '../topic';

const RULES = {
  'idle-page-input': {
    severity: 'warning',
    doc: 'The idle display takes no input, so its links, fields and buttons cannot be used.',
    example: { bad: '<a href="/news">3 new items</a>', good: '<p>3 new items</p>', idle: true },
  },
  'idle-page-clipped': {
    severity: 'warning',
    doc: "The idle display does not scroll, and cuts off what does not fit its window. The check uses the preview's layout, so a phone may differ by a few pixels.",
    example: {
      bad: '<p>Monday</p><p>Rain</p><p>12 degrees</p>',
      good: '<p>Monday</p><p>Rain, 12 degrees</p>',
      idle: true,
      model: '430',
    },
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

/** By `src`. An image that cannot be read takes no room here, and has a rule of its own. */
async function localImages(
  { elements }: MarkupDocument,
  target: Target,
  { context, files }: AsyncInspection<Id>,
): Promise<Map<string, Bitmap>> {
  const images = new Map<string, Bitmap>();
  const read = elements.slice(0, pageLimits(context).tags).filter(({ name }) => name === 'img');
  for (const src of new Set(read.flatMap((image) => attributeValue(image, 'src') ?? []))) {
    const url = resolveUrl(src, context.url);
    if (url?.protocol !== 'file:') continue;
    const { decodePhoneImage } = await import('../../media/images/decode');
    try {
      const bytes = await files.read(url.href);
      if (bytes) images.set(src, await decodePhoneImage(bytes, target));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return images;
}

/** The first thing in the source that the target's window does not show in full. */
async function firstClipped(
  markup: MarkupDocument,
  target: Target,
  inspection: AsyncInspection<Id>,
): Promise<Span | undefined> {
  const { layoutPage } = await import('../../screen/layout/layout-page');
  const { findCutOff } = await import('../../screen/layout/cut-off');
  const { display } = target.model;
  const { width, height } = display.idleWindow[target.firmware.id];
  const images = await localImages(markup, target, inspection);
  const maxNodes = pageLimits(inspection.context).tags;
  const layout = layoutPage(markup, { display, width, height, maxNodes, image: (src) => images.get(src) });
  const { right, below } = findCutOff(layout, height);
  // A cell's box may hang over the edge with nothing in it but padding.
  const cells = new Set<Span>(markup.elements.filter(({ name }) => name === 'td' || name === 'th'));
  return [...right, ...below]
    .map(({ source }) => source)
    .filter((source) => !cells.has(source))
    .sort((a, b) => a.start - b.start)[0];
}

function windowOf({ model, firmware }: Target): string {
  const { width, height } = model.display.idleWindow[firmware.id];
  return `the ${model.name} (${width}x${height} on ${firmware.id})`;
}

async function checkClipping(inspection: AsyncInspection<Id>): Promise<void> {
  const { document, context, report } = inspection;
  if (!context.idle || document.kind !== 'page' || document.markup.verdict) return;
  const places = new Map<number, { span: Span; windows: string[] }>();
  for (const target of context.targets) {
    const span = await firstClipped(document.markup, target, inspection);
    if (!span) continue;
    places.set(span.start, { span, windows: [...(places.get(span.start)?.windows ?? []), windowOf(target)] });
  }
  for (const { span, windows } of places.values()) {
    const message = `Expect the idle window of ${listOf(windows, 'and')} to cut the page off about here. It does not scroll: show less.`;
    report('idle-page-clipped', span, message);
  }
}

export const IDLE_PAGES: Topic<Id> = {
  title: 'Idle pages',
  rules: RULES,
  inspect: ({ context, report }) => ({
    names: context.idle ? ['a', 'input'] : [],
    element(element) {
      if (!focusKind(element)) return;
      const message = `The idle display takes no input, so this ${element.name === 'a' ? 'link' : 'control'} cannot be used. Move it to a page of the main browser.`;
      report('idle-page-input', element.nameSpan, message);
    },
  }),
  inspectAsync: checkClipping,
};
