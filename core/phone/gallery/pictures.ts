import type { Rect } from '../../facts/displays';
import type { Model } from '../../facts/models';
import type { PhoneOptions } from '../context';
import { Phone } from '../phone';
import { FrameBuffer } from '../../media/frame-buffer';
import type { PageLayout, PageView } from '../../screen/page';
import { paintBrowserScreen, type BrowserScreen } from '../../screen/paint/browser-screen';
import { paintPage } from '../../screen/paint/page';
import type { PageWindow } from './losses';

export interface Picture {
  readonly frame: FrameBuffer;
  readonly window: PageWindow;
}

/** The most rows of a page that a picture shows, since all pictures are sent again on each key stroke. */
const LONGEST_PAGE = 1500;

export function browserPicture(model: Model, screen: BrowserScreen): Picture {
  const { width, height, page } = model.display;
  const frame = new FrameBuffer(width, height, model.colours);
  paintBrowserScreen(frame, model, screen);
  return { frame, window: { x: 0, y: 0, ...page, fold: page.height } };
}

export function idlePicture(options: PhoneOptions, area: Rect, layout: PageLayout, view: PageView): Picture {
  // The parameters label the lines. They may also name an idle page and an event server, which must hear nothing.
  const parameters = new Map([...options.parameters, ['mb.idleDisplay.home', '']]);
  const transport = { send: () => Promise.reject(new Error('This phone is only drawn.')) };
  const phone = new Phone({ ...options, parameters, transport });
  const frame = phone.frame();
  phone.dispose();
  paintPage(frame, area, layout, view);
  return { frame, window: { ...area, fold: area.height } };
}

/** Pulls the LCD apart at the bottom of its window, until the whole page fits. */
export function lengthened({ frame, window }: Picture, layout: PageLayout, view: PageView): Picture {
  const height = Math.max(window.height, Math.min(layout.height, LONGEST_PAGE));
  const added = height - window.height;
  const long = new FrameBuffer(frame.width, frame.height + added, frame.depth);
  const rowStart = (row: number): number => row * frame.width * 4;
  const seam = window.y + window.height;
  long.rgba.set(frame.rgba.subarray(0, rowStart(seam)));
  long.rgba.set(frame.rgba.subarray(rowStart(seam)), rowStart(seam + added));
  paintPage(long, { ...window, height }, layout, { ...view, scrollY: 0 });
  return { frame: long, window: { ...window, height } };
}
