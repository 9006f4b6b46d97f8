import type { Display } from '../../facts/displays';
import type { Model } from '../../facts/models';
import { BLACK, WHITE, type Colour } from '../../media/colour';
import type { FrameBuffer } from '../../media/frame-buffer';
import type { PageLayout, PageView } from '../page';
import { paintPage } from './page';
import { inset } from './shapes';
import { paintSoftKeys } from './soft-keys';

export interface BrowserScreen {
  readonly layout: PageLayout;
  readonly view: PageView;
  /** One label per key, empty for a blank one. */
  readonly softKeys: readonly string[];
}

const THUMB_SHADOW: Colour = 0x666666;
const TRACK: Colour = 0xaaaaaa;
const SHORTEST_THUMB = 8;

/** Draws the whole LCD: the page, its scroll bar and the soft keys. */
export function paintBrowserScreen(
  frame: FrameBuffer,
  model: Model,
  { layout, view, softKeys }: BrowserScreen,
): void {
  paintPage(frame, { x: 0, y: 0, ...model.display.page }, layout, view);
  paintScrollBar(frame, model.display, layout.height, view.scrollY);
  paintSoftKeys(frame, model, softKeys);
}

/** The bar has the room that the page area leaves, if any. When the page fits, the thumb fills it. */
function paintScrollBar(
  frame: FrameBuffer,
  { width, page }: Display,
  pageHeight: number,
  scrollY: number,
): void {
  if (width === page.width) return;
  const bar = { x: page.width, y: 0, width: width - page.width, height: page.height };
  const hidden = Math.max(0, pageHeight - page.height);
  const length = Math.max(SHORTEST_THUMB, Math.round((bar.height * page.height) / (page.height + hidden)));
  const progress = hidden > 0 ? Math.min(1, scrollY / hidden) : 0;
  const thumb = { ...bar, y: Math.round((bar.height - length) * progress), height: length };
  frame.fill(bar, TRACK);
  frame.outline(bar, BLACK);
  frame.fill(thumb, WHITE);
  frame.fill({ ...inset(thumb, 1), x: width - 2, width: 1 }, THUMB_SHADOW);
  frame.outline(thumb, BLACK);
}
