import type { Model } from '../../facts/models';
import { ON_HOLD, type Call } from './calls';
import { LOUDEST, type Telephone } from './telephone';

interface LineLamp {
  readonly label: string;
  readonly lamp: 'off' | 'on' | 'blinking';
  readonly colour: 'green' | 'red';
}

/** What the phone shows outside its LCD. It is plain data. */
export interface Indicators {
  /** One per line key, from line 1. A SoundStation has one line, and no key for it. */
  readonly lines: readonly LineLamp[];
  readonly doNotDisturb: boolean;
  readonly mute: boolean;
  readonly headset: boolean;
  readonly speaker: boolean;
  /** From 0 to 1. */
  readonly volume: number;
  /** Whether the ringer sounds. A call that waits behind another does not ring. */
  readonly ringing: boolean;
}

export function indicatorsOf(telephone: Telephone, { lineKeys }: Model): Indicators {
  const { calls, lines, doNotDisturb, muted, audioPath, volume, isRinging } = telephone;
  return {
    lines: lines
      .slice(0, Math.max(1, lineKeys))
      .map(({ label }, index) => ({ label, ...lampOf(calls.onLine(index + 1)) })),
    doNotDisturb,
    mute: muted,
    headset: audioPath === 'Headset',
    speaker: audioPath === 'Handsfree',
    volume: volume / LOUDEST,
    ringing: isRinging,
  };
}

function lampOf(call: Call | undefined): Omit<LineLamp, 'label'> {
  if (!call || call.isOnHook) return { lamp: 'off', colour: 'green' };
  if (call.state === 'CallRemoteActive') return { lamp: 'on', colour: 'red' };
  if (ON_HOLD.includes(call.state)) return { lamp: 'blinking', colour: 'red' };
  return { lamp: call.state === 'Offering' ? 'blinking' : 'on', colour: 'green' };
}
