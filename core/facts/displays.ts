import type { FirmwareId } from './firmware';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Size {
  readonly x: number;
  readonly y: number;
}

export type DisplayId = '102x33' | '132x46' | '160x80' | '240x68' | '255x128' | '256x116' | '320x160';

/** The geometry of an LCD, which several models share. */
export interface Display extends Size {
  readonly id: DisplayId;
  /** The LCD less the soft key row and the scroll bar. It starts at 0,0. */
  readonly page: Size;
  readonly idleWindow: Readonly<Record<FirmwareId, Rect>>;
}

const rect = (x: number, y: number, width: number, height: number): Rect => ({ x, y, width, height });

function idleWindows(on31: Rect, on40 = on31, from32 = on31): Display['idleWindow'] {
  return { '3.1': on31, '3.2': from32, '3.3': from32, '4.0': on40 };
}

export const DISPLAYS: Readonly<Record<DisplayId, Display>> = {
  '102x33': {
    id: '102x33',
    width: 102,
    height: 33,
    page: { width: 102, height: 22 },
    idleWindow: idleWindows(rect(0, 11, 87, 11), rect(0, 11, 88, 12)),
  },
  '132x46': {
    id: '132x46',
    width: 132,
    height: 46,
    page: { width: 132, height: 35 },
    idleWindow: idleWindows(rect(0, 12, 94, 23)),
  },
  '160x80': {
    id: '160x80',
    width: 160,
    height: 80,
    page: { width: 160, height: 65 },
    idleWindow: idleWindows(rect(44, 0, 116, 51)),
  },
  '240x68': {
    id: '240x68',
    width: 240,
    height: 68,
    page: { width: 240, height: 51 },
    idleWindow: idleWindows(rect(40, 18, 150, 33), rect(0, 18, 240, 32)),
  },
  '255x128': {
    id: '255x128',
    width: 255,
    height: 128,
    page: { width: 247, height: 101 },
    idleWindow: idleWindows(rect(0, 22, 255, 76), rect(0, 22, 255, 79)),
  },
  '256x116': {
    id: '256x116',
    width: 256,
    height: 116,
    page: { width: 248, height: 96 },
    idleWindow: idleWindows(rect(0, 23, 170, 73), rect(0, 23, 171, 72)),
  },
  '320x160': {
    id: '320x160',
    width: 320,
    height: 160,
    page: { width: 312, height: 136 },
    idleWindow: idleWindows(rect(107, 0, 213, 103), rect(107, 25, 213, 110), rect(107, 25, 213, 111)),
  },
};
