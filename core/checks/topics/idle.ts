import type { Target } from '../../facts/target';
import type { MarkupDocument } from '../../markup/document';
import type { Span } from '../../markup/tree';
import { listOf } from '../../base/wording';
import { focusKind } from '../controls';
import { layOutFor } from '../lay-out';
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

/** The first thing in the source that the target's window does not show in full. */
async function firstClipped(
  markup: MarkupDocument,
  target: Target,
  inspection: AsyncInspection<Id>,
): Promise<Span | undefined> {
  const { findCutOff } = await import('../../screen/layout/cut-off');
  const { height } = target.model.display.idleWindow[target.firmware.id];
  const layout = await layOutFor(target, markup, inspection);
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
