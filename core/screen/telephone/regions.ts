import type { DisplayId, Rect } from '../../facts/displays';
import type { Target } from '../../facts/target';

/** Where the parts of the idle and call screens go, around the idle window. */
interface Regions {
  /** The clock, and the extension on a display without `lines`. */
  readonly header: Rect;
  /** The column of line key labels, and the height of each. */
  readonly lines?: Rect & { readonly pitch: number };
  readonly call: Rect;
}

const rect = (x: number, y: number, width: number, height: number): Rect => ({ x, y, width, height });

const REGIONS: Record<DisplayId, Regions> = {
  '102x33': { header: rect(0, 0, 102, 11), call: rect(0, 0, 102, 22) },
  '132x46': {
    header: rect(0, 0, 132, 12),
    lines: { ...rect(95, 12, 37, 23), pitch: 11 },
    call: rect(0, 12, 94, 23),
  },
  '160x80': {
    header: rect(44, 53, 116, 12),
    lines: { ...rect(0, 0, 43, 65), pitch: 17 },
    call: rect(44, 0, 116, 51),
  },
  '240x68': { header: rect(0, 0, 240, 16), call: rect(0, 16, 240, 35) },
  '255x128': { header: rect(0, 0, 255, 21), call: rect(0, 22, 255, 79) },
  '256x116': {
    header: rect(0, 0, 256, 22),
    lines: { ...rect(172, 23, 84, 73), pitch: 24 },
    call: rect(0, 23, 171, 73),
  },
  '320x160': {
    header: rect(107, 0, 213, 24),
    lines: { ...rect(0, 0, 106, 136), pitch: 22 },
    call: rect(107, 25, 213, 111),
  },
};

/** Where the firmware puts the idle window in the clock's place, the clock goes below the window. */
export function regionsOf({ model: { display }, firmware }: Target): Regions {
  const regions = REGIONS[display.id];
  const { header } = regions;
  const window = display.idleWindow[firmware.id];
  if (window.y > 0 || header.y > 0) return regions;
  return { ...regions, header: { ...header, y: display.page.height - header.height }, call: window };
}
