import './lcd.css';
import type { Rect } from '../core/facts';
import type { Point } from '../core/screen';
import { element } from './dom';

/** Keeps a product such as 2.9999999 from losing a whole step. */
const ROUNDING_SLACK = 1e-6;

/** A frame buffer on a canvas, enlarged by a whole number of device pixels so that it is crisp at any zoom. */
export class LcdCanvas {
  readonly canvas = element('canvas', { role: 'img' });
  private readonly overlay = element('div', { className: 'highlights' });
  readonly element = element('div', { className: 'lcd' }, this.canvas, this.overlay);

  /** `rgba` holds whole rows, from the row `top` down. The other rows stay as they are. */
  draw(width: number, height: number, rgba: Uint8Array, top = 0): void {
    // Assigning a size clears the canvas even when the size is the same.
    if (this.canvas.width !== width || this.canvas.height !== height) {
      Object.assign(this.canvas, { width, height });
    }
    this.canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(rgba), width), 0, top);
  }

  /** Returns the size that an LCD pixel gets, in CSS pixels: the largest crisp one up to `limit`, or else `limit`. */
  enlarge(limit: number): number {
    const devicePixels = Math.floor(limit * devicePixelRatio + ROUNDING_SLACK);
    const pixel = devicePixels > 0 ? devicePixels / devicePixelRatio : limit;
    const { width, height, style } = this.canvas;
    style.width = `${width * pixel}px`;
    style.height = `${height * pixel}px`;
    this.element.classList.toggle('reduced', devicePixels <= 0);
    return pixel;
  }

  highlight(boxes: readonly Rect[]): void {
    const { width, height } = this.canvas;
    const outlines = boxes.map((box) => {
      const outline = element('div');
      Object.assign(outline.style, {
        left: `${(100 * box.x) / width}%`,
        top: `${(100 * box.y) / height}%`,
        width: `${(100 * box.width) / width}%`,
        height: `${(100 * box.height) / height}%`,
      });
      return outline;
    });
    this.overlay.replaceChildren(...outlines);
  }

  /** The LCD pixel under the mouse. */
  pointOf({ offsetX, offsetY }: MouseEvent): Point {
    const shown = this.canvas.getBoundingClientRect();
    const pixelAt = (share: number, count: number): number =>
      Math.max(0, Math.min(count - 1, Math.floor(share * count)));
    return {
      x: pixelAt(offsetX / shown.width, this.canvas.width),
      y: pixelAt(offsetY / shown.height, this.canvas.height),
    };
  }
}
