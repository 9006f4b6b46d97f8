import type { KeyName } from '../../core/facts';

export interface Legend {
  readonly name: string;
  /** What the key says, when the name is too long for it. */
  readonly short?: string;
  /** A path to stroke on a 16 by 16 grid. */
  readonly icon: string;
}

export const LEGENDS = {
  Applications: {
    name: 'Applications',
    short: 'Apps',
    icon: 'M2.5 2.5h4v4h-4zM9.5 2.5h4v4h-4zM2.5 9.5h4v4h-4zM9.5 9.5h4v4h-4z',
  },
  Directories: {
    name: 'Directories',
    icon: 'M8 4Q5 2 2 3v9q3-1 6 1q3-2 6-1V3q-3-1-6 1v9',
  },
  Menu: { name: 'Menu', icon: 'M3 4h10M3 8h10M3 12h10' },
  Messages: { name: 'Messages', icon: 'M2 3.5h12v9H2zM2 4.5l6 4.5l6-4.5' },
  Conference: {
    name: 'Conference',
    icon: 'M6 3a2 2 0 100 4.5a2 2 0 000-4.5M1.5 13a4.5 3.5 0 019 0M11 3.2a2.2 2.2 0 010 4M12.5 10q2 1 2 3',
  },
  Transfer: { name: 'Transfer', icon: 'M2.5 13q0-7 7-7h4M10 2.5L13.5 6L10 9.5' },
  Redial: { name: 'Redial', icon: 'M13 9a5.1 5.1 0 11-1.3-4.6L13.5 6M13.5 2.5V6H10' },
  Hold: { name: 'Hold', icon: 'M5.5 3.5v9M10.5 3.5v9' },
  DoNotDisturb: { name: 'Do Not Disturb', short: 'DND', icon: 'M8 2a6 6 0 100 12A6 6 0 008 2M5 8h6' },
  Backspace: { name: 'Delete', icon: 'M5.5 3.5h9v9h-9L1.5 8zM8 6.2l3.5 3.6M11.5 6.2L8 9.8' },
  Headset: {
    name: 'Headset',
    icon: 'M2.5 11V7.5a5.5 5.5 0 0111 0V11q0 3-5 3M2.5 8H5v3.5H2.5M13.5 8H11v3.5h2.5',
  },
  Handsfree: { name: 'Speakerphone', icon: 'M2 6h2.5L8 3v10l-3.5-3H2zM10.5 6q1.3 2 0 4M12.5 4q3 4 0 8' },
  Mute: {
    name: 'Mute',
    icon: 'M6 4a2 2 0 014 0v3.5a2 2 0 01-4 0zM3.5 7.5a4.5 4.5 0 009 0M8 12v2.5M2.5 2l11 12',
  },
  VolDown: { name: 'Volume down', icon: 'M4 8h8' },
  VolUp: { name: 'Volume up', icon: 'M4 8h8M8 4v8' },
  ArrowUp: { name: 'Up', icon: 'M4 10l4-4l4 4' },
  ArrowDown: { name: 'Down', icon: 'M4 6l4 4l4-4' },
  ArrowLeft: { name: 'Left', icon: 'M10 4L6 8l4 4' },
  ArrowRight: { name: 'Right', icon: 'M6 4l4 4l-4 4' },
  Select: { name: 'Select', icon: 'M3.5 8.5l3 3l6-7' },
} as const satisfies Partial<Record<KeyName, Legend>>;

export type FeatureKey = keyof typeof LEGENDS;

export const DIAL_PAD: readonly (readonly [key: KeyName, character: string, letters: string])[] = [
  ['DialPad1', '1', ''],
  ['DialPad2', '2', 'ABC'],
  ['DialPad3', '3', 'DEF'],
  ['DialPad4', '4', 'GHI'],
  ['DialPad5', '5', 'JKL'],
  ['DialPad6', '6', 'MNO'],
  ['DialPad7', '7', 'PQRS'],
  ['DialPad8', '8', 'TUV'],
  ['DialPad9', '9', 'WXYZ'],
  ['DialPadStar', '*', ''],
  ['DialPad0', '0', ''],
  ['DialPadPound', '#', ''],
];
