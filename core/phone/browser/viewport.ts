import type { Focusable } from '../../screen/page';

export type Direction = 1 | -1;

interface Geometry {
  readonly focusables: readonly Focusable[];
  readonly pageHeight: number;
  readonly viewHeight: number;
  readonly lineHeight: number;
}

function extentOf({ rects }: Focusable): { top: number; bottom: number } {
  return {
    top: rects.reduce((top, { y }) => Math.min(top, y), Infinity),
    bottom: rects.reduce((bottom, { y, height }) => Math.max(bottom, y + height), 0),
  };
}

/** The scroll position and the focus, which the arrow keys move together. */
export class Viewport {
  scrollY = 0;
  /** The item that last had the focus. It keeps its place in the order when it scrolls out of sight. */
  index = -1;

  constructor(private readonly geometry: Geometry) {
    this.focusFirstVisible();
    this.showWholeFrame();
  }

  get focus(): Focusable | undefined {
    const item = this.geometry.focusables[this.index];
    return item && this.isVisible(item) ? item : undefined;
  }

  /** Takes up a position from another layout of the page. */
  restore(scrollY: number, index: number, keepFocusInSight: boolean): void {
    this.scrollTo(scrollY);
    this.index = index;
    const item = this.geometry.focusables[index];
    if (item && keepFocusInSight && !this.isVisible(item)) this.reveal(item, 1);
    if (!this.focus) this.focusFirstVisible();
  }

  /** To the next item if it is within a screen's reach, or else by one screen. */
  move(direction: Direction): void {
    const index = this.nextIndex(direction);
    const item = this.geometry.focusables[index];
    if (item && !this.focusRunsOn(direction) && this.distanceTo(item, direction) < this.screenStep) {
      this.index = index;
      this.reveal(item, direction);
    } else {
      this.scrollTo(this.scrollY + direction * this.screenStep);
    }
  }

  /** The moves that would bring the focus to an item. Undefined when the arrow keys do not reach it. */
  routeTo(index: number): Direction[] | undefined {
    const item = this.geometry.focusables[index];
    if (!item) return undefined;
    const trial = Object.assign(new Viewport(this.geometry), { scrollY: this.scrollY, index: this.index });
    const route: Direction[] = [];
    const visited = new Set<string>();
    while (trial.focus !== item) {
      const place = `${trial.index} ${trial.scrollY}`;
      if (visited.has(place)) return undefined;
      visited.add(place);
      const isBelow = trial.index === index ? extentOf(item).top >= trial.scrollY : trial.index < index;
      const direction = isBelow ? 1 : -1;
      route.push(direction);
      trial.move(direction);
    }
    return route;
  }

  turnPage(direction: Direction): void {
    this.scrollTo(this.scrollY + direction * this.screenStep);
    if (!this.focus) this.focusFirstVisible();
  }

  /** Whole lines, so that one which is cut off at the edge shows in full after the step. */
  private get screenStep(): number {
    const { viewHeight, lineHeight } = this.geometry;
    return viewHeight - (viewHeight % lineHeight);
  }

  private nextIndex(direction: Direction): number {
    const last = this.geometry.focusables[this.index];
    return last && this.distanceTo(last, direction) >= 0 ? this.index : this.index + direction;
  }

  /** How far beyond the edge of the view an item starts. Negative when it is in sight or behind. */
  private distanceTo(item: Focusable, direction: Direction): number {
    const { top, bottom } = extentOf(item);
    return direction > 0 ? top - this.scrollY - this.geometry.viewHeight : this.scrollY - bottom;
  }

  /** An item that is taller than the screen is scrolled through before the focus moves on. */
  private focusRunsOn(direction: Direction): boolean {
    if (!this.focus) return false;
    const { top, bottom } = extentOf(this.focus);
    const { viewHeight, pageHeight } = this.geometry;
    if (bottom - top <= viewHeight) return false;
    return direction > 0 ? Math.min(bottom, pageHeight) > this.scrollY + viewHeight : top < this.scrollY;
  }

  private isVisible(item: Focusable): boolean {
    return this.distanceTo(item, 1) < 0 && this.distanceTo(item, -1) < 0;
  }

  private focusFirstVisible(): void {
    const index = this.geometry.focusables.findIndex((item) => this.isVisible(item));
    if (index >= 0) this.index = index;
  }

  /** A field or button is higher than a line, so on the last line of a screen it would lose its bottom edge. */
  private showWholeFrame(): void {
    const { focus } = this;
    if (!focus || focus.kind === 'link') return;
    const { top, bottom } = extentOf(focus);
    if (top + bottom <= 2 * this.geometry.viewHeight) this.reveal(focus, 1);
  }

  private reveal(item: Focusable, direction: Direction): void {
    const { top, bottom } = extentOf(item);
    const showingBottom = bottom - this.geometry.viewHeight;
    this.scrollTo(
      direction > 0
        ? Math.min(top, Math.max(this.scrollY, showingBottom))
        : Math.max(showingBottom, Math.min(this.scrollY, top)),
    );
  }

  scrollTo(y: number): void {
    this.scrollY = Math.max(0, Math.min(y, this.geometry.pageHeight - this.geometry.viewHeight));
  }
}
