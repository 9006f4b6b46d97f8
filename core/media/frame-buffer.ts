import type { Rect } from '../facts/displays';
import type { ColourDepth } from '../facts/models';
import { colourAt, quantize, type Colour } from './colour';
import type { Bitmap } from './images/bitmap';

/** Whole pixels; `right` and `bottom` are the first ones outside. */
interface Edges {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** The pixels of an LCD. It starts white, and every write is clipped and reduced to the LCD's colours. */
export class FrameBuffer implements Bitmap {
  readonly rgba: Uint8Array;
  private readonly pixels: Int32Array;
  private clip: Edges;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly depth: ColourDepth,
  ) {
    this.rgba = new Uint8Array(width * height * 4).fill(0xff);
    this.pixels = new Int32Array(this.rgba.buffer);
    this.clip = { left: 0, top: 0, right: width, bottom: height };
  }

  get(x: number, y: number): Colour {
    return colourAt(this.rgba, (y * this.width + x) * 4);
  }

  set(x: number, y: number, colour: Colour): void {
    this.fill({ x, y, width: 1, height: 1 }, colour);
  }

  fill(rect: Rect, colour: Colour): void {
    const { left, top, right, bottom } = this.visiblePart(rect);
    if (left >= right) return;
    const pixel = this.pixelOf(colour);
    for (let y = top; y < bottom; y++) this.pixels.fill(pixel, y * this.width + left, y * this.width + right);
  }

  /** A line one pixel wide, just inside the rectangle. */
  outline(rect: Rect, colour: Colour, thickness = 1): void {
    const { x, y, width, height } = rect;
    if (width <= 0 || height <= 0) return;
    this.fill({ x, y, width, height: thickness }, colour);
    this.fill({ x, y: y + height - thickness, width, height: thickness }, colour);
    this.fill({ x, y, width: thickness, height }, colour);
    this.fill({ x: x + width - thickness, y, width: thickness, height }, colour);
  }

  /** Confines what `draw` writes to the rectangle, within any enclosing clip. */
  clipped(rect: Rect, draw: () => void): void {
    const enclosing = this.clip;
    this.clip = this.visiblePart(rect);
    try {
      draw();
    } finally {
      this.clip = enclosing;
    }
  }

  /** Scales by nearest neighbour. The work is bounded by the visible part, whatever the two sizes. */
  drawImage(bitmap: Bitmap, rect: Rect): void {
    const { left, top, right, bottom } = this.visiblePart(rect);
    const [originX, originY] = [Math.floor(rect.x), Math.floor(rect.y)];
    const columns = Int32Array.from({ length: right - left }, (_, index) =>
      Math.floor(((left + index - originX) * bitmap.width) / rect.width),
    );
    for (let y = top; y < bottom; y++) {
      const row = Math.floor(((y - originY) * bitmap.height) / rect.height) * bitmap.width;
      for (let x = left; x < right; x++) {
        const colour = colourAt(bitmap.rgba, (row + (columns[x - left] ?? 0)) * 4);
        this.pixels[y * this.width + x] = this.pixelOf(colour);
      }
    }
  }

  /** Paints the set bits of each row, with bit 0 at `x`. The position must be in whole pixels. */
  drawMask(rows: readonly number[], x: number, y: number, colour: Colour): void {
    const { left, top, right, bottom } = this.clip;
    if (x >= right) return;
    const pixel = this.pixelOf(colour);
    const end = Math.min(bottom, y + rows.length);
    for (let row = Math.max(top, y); row < end; row++) {
      let bits = rows[row - y] ?? 0;
      while (bits !== 0) {
        const bit = 31 - Math.clz32(bits);
        if (x + bit >= left && x + bit < right) this.pixels[row * this.width + x + bit] = pixel;
        bits ^= 1 << bit;
      }
    }
  }

  private visiblePart({ x, y, width, height }: Rect): Edges {
    return {
      left: Math.max(this.clip.left, Math.floor(x)),
      top: Math.max(this.clip.top, Math.floor(y)),
      right: Math.min(this.clip.right, Math.floor(x + width)),
      bottom: Math.min(this.clip.bottom, Math.floor(y + height)),
    };
  }

  /** The word whose bytes are in RGBA order in memory. */
  private pixelOf(colour: Colour): number {
    const shown = quantize(colour, this.depth);
    if (!IS_LITTLE_ENDIAN) return (shown << 8) | 0xff;
    return (0xff << 24) | ((shown & 0xff) << 16) | (shown & 0xff00) | (shown >> 16);
  }
}
