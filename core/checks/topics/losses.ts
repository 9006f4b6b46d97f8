import { listOf } from '../../base/wording';
import { Settings } from '../../config/settings';
import { PHONE_LIMITS } from '../../facts/limits';
import type { Target } from '../../facts/target';
import type { MarkupDocument } from '../../markup/document';
import { ancestorNamed, attributeOf, attributeValue, type Element, type Span } from '../../markup/tree';
import { hidesBlackText, parseColour } from '../../media/colour';
import type { LostAtom } from '../../screen/layout/lost-content';
import { pageLimits } from '../budgets';
import { layOutFor } from '../lay-out';
import type { AsyncInspection, Rule, Topic } from '../topic';

const inTable = (cells: string): string => `<table><tbody><tr>${cells}</tr></tbody></table>`;

const RULES = {
  'softkey-label-cut': {
    severity: 'warning',
    doc: "The label is legal, but wider than a target's key. The check uses the preview's keys and fonts, so a phone may differ by a letter.",
    example: {
      bad: '<softkey index="1" label="Directory" action="SoftKey:Fetch;/staff"/>',
      good: '<softkey index="1" label="Staff" action="SoftKey:Fetch;/staff"/>',
      model: '430',
    },
  },
  'invisible-text': {
    severity: 'warning',
    doc: "Text is always black, and a target's LCD shows this background as black too. We assume that a phone takes the nearest shade that it has.",
    example: {
      bad: inTable('<th bgcolor="red">Alarm</th>'),
      good: inTable('<th bgcolor="pink">Alarm</th>'),
      model: '330',
    },
  },
  'off-screen': {
    severity: 'warning',
    doc: "A table cannot shrink to a target's screen, and nothing scrolls sideways. The check uses the preview's layout, so a phone may differ by a few pixels.",
    example: {
      bad: inTable(
        '<th nowrap="nowrap">Rooms that are free this afternoon</th><td><a href="/book">Book</a></td>',
      ),
      good: inTable('<th>Rooms that are free this afternoon</th><td><a href="/book">Book</a></td>'),
      model: '501',
    },
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

interface Loss {
  readonly rule: Id;
  readonly span: Span;
  /** What is said after the model's name, if anything. */
  readonly detail?: string;
  readonly message: (models: string) => string;
}

/** The markup, and the part of its elements that the phone reads. */
interface Subject {
  readonly markup: MarkupDocument;
  readonly elements: readonly Element[];
  readonly inspection: AsyncInspection<Id>;
}

const NO_LOG = { note: () => undefined };

async function cutLabels(target: Target, { elements, inspection: { context } }: Subject): Promise<Loss[]> {
  if (context.idle || !elements.some(({ name }) => name === 'softkey')) return [];
  const { pageKeys } = await import('../../phone/browser/page-keys');
  const { drawnLabels } = await import('../../screen/paint/soft-keys');
  const settings = context.settings ?? new Settings(target.firmware);
  const keys = pageKeys({ elements, url: null }, { target, settings, log: NO_LOG });
  const drawn = drawnLabels(
    target.model,
    keys.map((key) => key?.label ?? ''),
  );
  return keys.flatMap((key, index): Loss[] => {
    if (!key?.element || key.label === drawn[index]) return [];
    const written = attributeOf(key.element, 'label');
    // A label that is too long for every phone has a rule of its own.
    if (Array.from(written?.value ?? '').length > PHONE_LIMITS.softKeyLabel) return [];
    return [
      {
        rule: 'softkey-label-cut',
        span: written?.valueSpan ?? key.element.nameSpan,
        detail: ` ("${drawn[index] ?? ''}")`,
        message: (models) => `By our estimate, "${key.label}" is cut on ${models}. Use a shorter label.`,
      },
    ];
  });
}

async function lostInTables(target: Target, { markup, elements, inspection }: Subject): Promise<Loss[]> {
  const tables = elements.filter((element) => element.name === 'table' && !ancestorNamed(element, 'table'));
  if (markup.verdict || tables.length === 0) return [];
  const { mayOverflow } = await import('../../screen/layout/may-overflow');
  const { display, colours } = target.model;
  // How wide the output of template code is, nobody knows. The idle window has a rule of its own.
  const checksWidth = inspection.holes.isEmpty && !inspection.context.idle && mayOverflow(tables, display);
  const isDark = (cell: Element): boolean => {
    const colour = parseColour(attributeValue(cell, 'bgcolor') ?? 'white');
    return colour !== undefined && hidesBlackText(colour, colours);
  };
  if (!checksWidth && !elements.some((element) => element.name === 'th' && isDark(element))) return [];
  const { findOffScreen, findVanished } = await import('../../screen/layout/lost-content');
  const layout = await layOutFor(target, markup, inspection);
  const hidingCells = new Set(findVanished(layout, colours).map(({ cell }) => cell));
  return [...[...hidingCells].map(vanishing), ...(checksWidth ? firstOffScreen(findOffScreen(layout)) : [])];
}

function vanishing(cell: Element): Loss {
  return {
    rule: 'invisible-text',
    span: attributeOf(cell, 'bgcolor')?.valueSpan ?? cell.nameSpan,
    message: (models) =>
      `By our estimate, this background is black on ${models}, so the text on it vanishes. Use a light colour.`,
  };
}

/** Of each table, the first text, link and field, since a lost column would otherwise be reported for every row. */
function firstOffScreen(lost: readonly LostAtom[]): Loss[] {
  const firsts = new Map<string, Loss>();
  for (const { atom, cell } of lost) {
    const [what, span] = describe(atom);
    const key = `${ancestorNamed(cell, 'table')?.start ?? 0} ${what}`;
    if (!span || firsts.has(key)) continue;
    firsts.set(key, {
      rule: 'off-screen',
      span,
      message: (models) =>
        `By our estimate, this ${what} runs off the right edge of ${models}, and nothing scrolls sideways. Let the table wrap, or make it narrower.`,
    });
  }
  return [...firsts.values()];
}

/** A picture that is too wide has a rule of its own. */
function describe(atom: LostAtom['atom']): [what: string, span: Span | undefined] {
  if (atom.kind === 'control') return ['field', atom.element.nameSpan];
  const link = atom.kind === 'image' ? atom.link : atom.style.link;
  if (link) return ['link', link.nameSpan];
  return ['text', atom.kind === 'image' ? undefined : atom.source];
}

async function checkLosses(inspection: AsyncInspection<Id>): Promise<void> {
  const { document, context, report } = inspection;
  if (!('markup' in document) || document.kind === 'config') return;
  const { markup } = document;
  const subject = { markup, elements: markup.elements.slice(0, pageLimits(context).tags), inspection };
  const places = new Map<string, { loss: Loss; models: Set<string> }>();
  const tablesByScreen = new Map<string, Loss[]>();
  for (const target of context.targets) {
    const { name, display, colours } = target.model;
    const screen = `${display.id} ${colours} ${target.firmware.id}`;
    const inTables = tablesByScreen.get(screen) ?? (await lostInTables(target, subject));
    tablesByScreen.set(screen, inTables);
    for (const loss of [...(await cutLabels(target, subject)), ...inTables]) {
      const key = `${loss.rule} ${loss.span.start}`;
      const place = places.get(key) ?? { loss, models: new Set<string>() };
      place.models.add(`the ${name}${loss.detail ?? ''}`);
      places.set(key, place);
    }
  }
  for (const { loss, models } of places.values())
    report(loss.rule, loss.span, loss.message(listOf([...models], 'and')));
}

export const LOSSES: Topic<Id> = { title: 'What a screen loses', rules: RULES, inspectAsync: checkLosses };
