import type { DisplayId } from '../../core/facts';
import type { FeatureKey } from './legends';

type Sides = readonly [left: readonly FeatureKey[], right: readonly FeatureKey[]];

interface Design {
  readonly shape: 'desk' | 'conference';
  readonly besideArrows: Sides;
  readonly besideDialPad: Sides;
  readonly audio: readonly FeatureKey[];
}

// Phones without an Applications key reach it through a menu. The emulator has no menus, so every design has the key.
const ENTRY: Design = {
  shape: 'desk',
  besideArrows: [[], ['Applications', 'Menu']],
  besideDialPad: [
    ['Redial', 'Hold'],
    ['Backspace', 'Messages'],
  ],
  audio: ['Headset', 'Handsfree', 'Mute'],
};

const MID: Design = {
  shape: 'desk',
  besideArrows: [
    ['Applications', 'Directories'],
    ['Menu', 'Messages'],
  ],
  besideDialPad: [
    ['Redial', 'Hold'],
    ['Backspace', 'DoNotDisturb'],
  ],
  audio: ENTRY.audio,
};

const LARGE: Design = {
  ...MID,
  besideDialPad: [
    ['Conference', 'Transfer', 'Redial'],
    ['Backspace', 'DoNotDisturb', 'Hold'],
  ],
};

const CONFERENCE: Design = {
  shape: 'conference',
  besideArrows: [['Applications'], ['Menu']],
  besideDialPad: [
    ['Redial', 'Conference'],
    ['Backspace', 'Hold'],
  ],
  audio: ['Handsfree', 'Mute'],
};

/** Models that share a display share a design. */
export const DESIGNS: Readonly<Record<DisplayId, Design>> = {
  '102x33': ENTRY,
  '132x46': MID,
  '160x80': MID,
  '256x116': MID,
  '320x160': LARGE,
  '240x68': CONFERENCE,
  '255x128': CONFERENCE,
};
