import { element } from './dom';

/** A frame buffer on a canvas, enlarged by a whole number of device pixels so that it is crisp at any zoom. */
export class Lcd {
  readonly canvas = element('canvas', { className: 'lcd', role: 'img' });

  constructor(private readonly availableWidth: () => number) {
    window.addEventListener('resize', () => {
      this.fit();
    });
  }

  draw(width: number, height: number, rgba: Uint8Array): void {
    // Assigning a size clears the canvas even when the size is the same.
    if (this.canvas.width !== width || this.canvas.height !== height) {
      Object.assign(this.canvas, { width, height });
    }
    this.canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(rgba), width), 0, 0);
    this.fit();
  }

  private fit(): void {
    const { width, height, style } = this.canvas;
    const scale = Math.max(1, Math.floor((this.availableWidth() * devicePixelRatio) / width));
    style.width = `${(width * scale) / devicePixelRatio}px`;
    style.height = `${(height * scale) / devicePixelRatio}px`;
  }
}
