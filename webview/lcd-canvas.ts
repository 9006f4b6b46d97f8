import './lcd.css';
import type { Rect } from '../core/facts';
import type { Point } from '../core/screen';
import { element } from './dom';

/** Keeps a product such as 2.9999999 from losing a whole step. */
const ROUNDING_SLACK = 1e-6;

/** The largest size up to `limit` that is a whole number of device pixels, or else `limit`. Both are in CSS pixels. */
export function crispPixel(limit: number): number {
  const devicePixels = Math.floor(limit * devicePixelRatio + ROUNDING_SLACK);
  return devicePixels > 0 ? devicePixels / devicePixelRatio : limit;
}

/** A frame buffer on a canvas, at any size. */
export class LcdCanvas {
  readonly canvas = element('canvas', { role: 'img' });
  /**
   * At a size between whole device pixels, some strokes would come out thicker than others. This copy is then
   * enlarged to the next whole size, and the browser reduces it smoothly over the canvas.
   */
  private evenCopy: HTMLCanvasElement | undefined;
  private readonly overlay = element('div', { className: 'highlights' });
  readonly element = element('div', { className: 'lcd' }, this.canvas, this.overlay);

  /** `rgba` holds whole rows, from the row `top` down. The other rows stay as they are. */
  draw(width: number, height: number, rgba: Uint8Array, top = 0): void {
    // Assigning a size clears the canvas even when the size is the same.
    if (this.canvas.width !== width || this.canvas.height !== height) {
      Object.assign(this.canvas, { width, height });
    }
    this.canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(rgba), width), 0, top);
    this.drawEvenCopy();
  }

  /** Gives an LCD pixel the largest crisp size up to `limit`. */
  enlarge(limit: number): void {
    this.resize(crispPixel(limit));
  }

  /** `pixel` is the size that an LCD pixel gets, in CSS pixels. */
  resize(pixel: number): void {
    const { width, height, style } = this.canvas;
    style.width = `${width * pixel}px`;
    style.height = `${height * pixel}px`;
    this.element.classList.toggle('reduced', pixel * devicePixelRatio < 1 - ROUNDING_SLACK);
    this.evenCopy?.remove();
    this.evenCopy = undefined;
    if (pixel - crispPixel(pixel) < ROUNDING_SLACK) return;
    const factor = Math.ceil(pixel * devicePixelRatio);
    this.evenCopy = element('canvas', {
      className: 'even',
      ariaHidden: 'true',
      width: width * factor,
      height: height * factor,
    });
    this.canvas.after(this.evenCopy);
    this.drawEvenCopy();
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
  pointOf({ clientX, clientY }: MouseEvent): Point {
    const shown = this.canvas.getBoundingClientRect();
    const pixelAt = (share: number, count: number): number =>
      Math.max(0, Math.min(count - 1, Math.floor(share * count)));
    return {
      x: pixelAt((clientX - shown.left) / shown.width, this.canvas.width),
      y: pixelAt((clientY - shown.top) / shown.height, this.canvas.height),
    };
  }

  private drawEvenCopy(): void {
    const context = this.evenCopy?.getContext('2d');
    if (!context) return;
    context.imageSmoothingEnabled = false;
    context.drawImage(this.canvas, 0, 0, context.canvas.width, context.canvas.height);
  }
}
