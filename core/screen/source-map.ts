import type { Rect } from '../facts/displays';
import type { Model } from '../facts/models';
import type { MarkupDocument } from '../markup/document';
import { holds, type Span } from '../markup/tree';
import { moved } from './layout/display-list';
import type { PageLayout, SourceBox } from './page';
import { inset } from './paint/shapes';
import { softKeyRect } from './paint/soft-keys';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A page as an LCD shows it at one moment. */
export interface DrawnPage {
  readonly model: Model;
  readonly document: MarkupDocument;
  readonly layout: PageLayout;
  /** The page area or the idle window. */
  readonly area: Rect;
  readonly scrollY: number;
  /** For each physical soft key, the element that declared it. */
  readonly softKeys: readonly (Span | undefined)[];
}

/** How far beside a word a click still counts, so that the spaces of a line are no dead spots. */
const REACH = 3;

/** The cursor of a newly opened file stands in one of these, and must not light up the whole LCD. */
const WHOLE_PAGE = ['html', 'head', 'body'];

/** The source that drew a pixel of the LCD. The XML error line leads to the error. */
export function sourceAt(drawn: DrawnPage, point: Point): Span | undefined {
  const { area, scrollY, layout, document } = drawn;
  if (!hasPoint(area, point)) return softKeyBoxes(drawn).find(({ rect }) => hasPoint(rect, point))?.source;
  if (document.verdict) return { start: document.verdict.offset, end: document.verdict.offset };
  const onPage = { x: point.x - area.x, y: point.y - area.y + scrollY };
  const near = layout.boxes.filter(({ rect }) => hasPoint(inset(rect, -REACH, 0), onPage));
  const hit = near.filter(({ rect }) => hasPoint(rect, onPage));
  const isContent = (box: SourceBox): boolean => !isCell(box);
  return (hit.findLast(isContent) ?? near.find(isContent) ?? hit.at(-1))?.source;
}

/** The parts of the LCD that a selection or a cursor in the source drew. */
export function highlightsOf(drawn: DrawnPage, selection: Span): Rect[] {
  const { area, scrollY } = drawn;
  const isChosen = chooser(drawn, selection);
  const onPage = drawn.layout.boxes
    .filter(isChosen)
    .flatMap(({ rect }) => overlap(moved(rect, area.x, area.y - scrollY), area) ?? []);
  const keys = softKeyBoxes(drawn).filter(isChosen);
  return [...joined(onPage), ...keys.map(({ rect }) => rect)];
}

/** The scroll position that brings a selection into sight. Undefined if it drew nothing, or a box of it shows. */
export function scrollToShow(drawn: DrawnPage, selection: Span): number | undefined {
  const { area, scrollY, layout } = drawn;
  const rects = layout.boxes.filter(chooser(drawn, selection)).map(({ rect }) => rect);
  const [first] = rects;
  if (!first || rects.some(({ y, height }) => y >= scrollY && y + height <= scrollY + area.height)) {
    return undefined;
  }
  return first.y < scrollY ? first.y : Math.min(first.y, first.y + first.height - area.height);
}

/** A cell counts only when all of it is meant, or else each word of a table would light up its cell. */
function chooser(drawn: DrawnPage, selection: Span): (box: SourceBox) => boolean {
  const { start, end } = selection.start < selection.end ? selection : spanAtCursor(drawn, selection.start);
  return (box) =>
    isCell(box)
      ? box.source.start >= start && box.source.end <= end
      : box.source.start < end && box.source.end > start;
}

/** The word or control that the cursor touches, or the whole element in whose tag it stands. */
function spanAtCursor({ layout, document }: DrawnPage, offset: number): Span {
  const box = layout.boxes.findLast((each) => !isCell(each) && holds(each.source, offset));
  if (box) return box.source;
  const element = document.elements.findLast(
    ({ startTag, endTag }) => holds(startTag, offset) || holds(endTag, offset),
  );
  return element && !WHOLE_PAGE.includes(element.name) ? element : { start: 0, end: 0 };
}

function isCell({ source }: SourceBox): boolean {
  return 'name' in source && (source.name === 'td' || source.name === 'th');
}

function softKeyBoxes({ model, softKeys }: DrawnPage): SourceBox[] {
  return softKeys.flatMap((source, index) => (source ? { source, rect: softKeyRect(model, index) } : []));
}

/** The words of a line become one rectangle, and what a cell holds becomes part of the cell's. */
function joined(rects: readonly Rect[]): Rect[] {
  const result: Rect[] = [];
  for (const rect of rects) {
    const last = result.at(-1);
    if (last && hasPoint(last, rect)) continue;
    if (last && continues(last, rect))
      result[result.length - 1] = { ...last, width: rect.x + rect.width - last.x };
    else result.push(rect);
  }
  return result;
}

function continues(left: Rect, right: Rect): boolean {
  const gap = right.x - left.x - left.width;
  return left.y === right.y && left.height === right.height && gap >= 0 && gap <= 3 * REACH;
}

export function hasPoint({ x, y, width, height }: Rect, point: Point): boolean {
  return point.x >= x && point.x < x + width && point.y >= y && point.y < y + height;
}

export function overlap(a: Rect, b: Rect): Rect | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}
