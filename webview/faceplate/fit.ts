import type { Size } from '../../core/facts';
import { crispPixel, type LcdCanvas } from '../lcd-canvas';

/** The sizes of an LCD pixel that the user can choose, in CSS pixels. */
export const ZOOMS: readonly number[] = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8];

/** The space that the page gives the phone, in CSS pixels. */
export interface Room extends Size {
  /** What notices and open sections leave of the height. The keys shrink to fit it, and the LCD does not. */
  readonly heightLeft: number;
}

/** The user's choices. One that is undefined follows the room. */
export interface Sizing {
  readonly zoom?: number;
  readonly isScreenOnly?: boolean;
}

export interface Fitted {
  /** The size of an LCD pixel, in CSS pixels. */
  readonly pixel: number;
  readonly isScreenOnly: boolean;
  /** Whether the room is too small for the whole phone. */
  readonly isCramped: boolean;
}

interface Parts {
  readonly faceplate: HTMLElement;
  readonly casing: HTMLElement;
  readonly lineKeys: HTMLElement;
  readonly lcd: LcdCanvas;
}

/** Everything but the LCD is measured in em, so the font size is the size of the keys. */
const SMALLEST_EM = 10;
const LARGEST_EM = 14;
/** How many em a pane must be wide for the keys, and how many more beside the casing for the handset. */
const DECK_EMS = 31;
const HANDSET_EMS = 7;
/** The least casing on either side of the LCD. */
const RIM = 10;
const NARROW_PANE = 380;
const LARGEST_FITTED_PIXEL = 5;
/** The keys give way before the LCD gets narrower than this. */
const READABLE_LCD_WIDTH = 200;

/** Gives the LCD as much of the room as it can use, and the keys what is left. */
export function fit(parts: Parts, room: Room, sizing: Sizing): Fitted {
  const { faceplate, casing, lineKeys, lcd } = parts;
  const { width, height } = lcd.canvas;
  const { style, classList } = faceplate;
  const setEm = (em: number): void => {
    style.setProperty('--em', `${em}px`);
  };
  const setPixel = (pixel: number): void => {
    lcd.resize(pixel);
    style.setProperty('--lcd-pixel', `${pixel}px`);
  };
  const limits = (): { byWidth: number; byHeight: number } => ({
    byWidth: (room.width - lineKeys.offsetWidth - 2 * RIM) / width,
    byHeight: (room.height - (faceplate.offsetHeight - lcd.canvas.offsetHeight)) / height,
  });

  style.width = `${room.width}px`;
  classList.remove('screen-only', 'roomy');
  setEm(SMALLEST_EM);
  setPixel(1);
  const readable = Math.max(1, Math.ceil(READABLE_LCD_WIDTH / width));
  const isCramped = room.width < NARROW_PANE || limits().byHeight < readable;
  const { isScreenOnly = isCramped } = sizing;
  classList.toggle('screen-only', isScreenOnly);

  const { byWidth, byHeight } = limits();
  const pixel = sizing.zoom ?? fittedPixel(Math.min(byWidth, Math.max(byHeight, 1), LARGEST_FITTED_PIXEL));
  setPixel(pixel);

  const leastWidth = (): number => width * pixel + lineKeys.offsetWidth + 2 * RIM;
  const overflows = (): boolean =>
    faceplate.offsetHeight > Math.min(room.height, room.heightLeft) || leastWidth() > room.width;
  let em = Math.max(SMALLEST_EM, Math.min(LARGEST_EM, Math.floor(room.width / DECK_EMS)));
  setEm(em);
  while (em > SMALLEST_EM && overflows()) setEm(--em);

  // Only a phone that is zoomed beyond the room gets a width of its own, so that it scrolls sideways.
  style.width = Math.floor(leastWidth()) > room.width ? `${leastWidth()}px` : '';
  classList.toggle('roomy', !isScreenOnly && room.width - casing.offsetWidth >= HANDSET_EMS * em);
  return { pixel, isScreenOnly, isCramped };
}

/** The step from one device pixel to two is too large for most panes, so there is one between them. */
function fittedPixel(limit: number): number {
  const halfway = 1.5 / devicePixelRatio;
  return Math.max(crispPixel(limit), limit >= halfway ? halfway : 0);
}
