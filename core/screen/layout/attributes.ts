import { attributeValue, type Element } from '../../markup/tree';

export type Align = 'left' | 'center' | 'right';
export type VerticalAlign = 'top' | 'middle' | 'bottom';

export interface Length {
  readonly amount: number;
  readonly unit: 'px' | '%';
}

/** Far beyond any screen, and small enough that a page of such lengths stays cheap. */
const MAX_PIXELS = 4096;

export function lengthOf(element: Element, name: string): Length | undefined {
  const match = /^\s*(\d+(?:\.\d+)?)\s*(%?)/.exec(attributeValue(element, name) ?? '');
  if (!match) return undefined;
  return { amount: Math.min(Number(match[1]), MAX_PIXELS), unit: match[2] ? '%' : 'px' };
}

export function toPixels({ amount, unit }: Length, whole: number): number {
  return Math.min(Math.floor(unit === '%' ? (amount * whole) / 100 : amount), MAX_PIXELS);
}

/** A `colspan` or `rowspan`. */
export function spanOf(element: Element, name: string): number {
  const span = Number.parseInt(attributeValue(element, name) ?? '', 10);
  return span > 1 ? span : 1;
}

export type Keywords<T> = ReadonlyMap<string, T>;

export const BLOCK_ALIGNS: Keywords<Align> = new Map([
  ['left', 'left'],
  ['center', 'center'],
  ['right', 'right'],
]);

export const CELL_ALIGNS: Keywords<Align> = new Map([...BLOCK_ALIGNS, ['justify', 'left'], ['char', 'left']]);

/** All cells have one line height, so first lines at the top share a baseline. */
export const VERTICAL_ALIGNS: Keywords<VerticalAlign> = new Map([
  ['top', 'top'],
  ['baseline', 'top'],
  ['middle', 'middle'],
  ['bottom', 'bottom'],
]);

export function keywordOf<T>(element: Element, name: string, keywords: Keywords<T>): T | undefined {
  return keywords.get(attributeValue(element, name)?.trim().toLowerCase() ?? '');
}

const SLACK_BEFORE = { left: 0, top: 0, center: 0.5, middle: 0.5, right: 1, bottom: 1 };

/** Where something starts, given the room that it leaves. What is too large keeps its start in view. */
export function alignedOffset(align: Align | VerticalAlign, slack: number): number {
  return Math.floor(Math.max(0, slack) * SLACK_BEFORE[align]);
}
