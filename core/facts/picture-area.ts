import type { Size } from './displays';
import type { Target } from './target';

/** The room that a phone has for a picture, without scrolling or cutting it off. */
export function pictureArea({ model: { display }, firmware }: Target, idle = false): Size {
  return idle ? display.idleWindow[firmware.id] : display.page;
}
