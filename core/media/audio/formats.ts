import { isAtLeast, type FirmwareId } from '../../facts/firmware';
import type { ModelId } from '../../facts/models';
import type { Target } from '../../facts/target';

export type AudioEncoding = 'G.711 mu-law' | 'G.711 A-law' | '16-bit PCM';

export interface AudioFormat {
  readonly encoding: AudioEncoding;
  /** Without it, any rate will do. */
  readonly sampleRates?: readonly number[];
  readonly models?: readonly ModelId[];
}

const WIDEBAND: readonly ModelId[] = ['321', '331', '335', '450', '550', '560', '650', '670'];
const CONFERENCE: readonly ModelId[] = ['5000', '6000', '7000'];

/** Oldest first. Each list replaces the one before. */
const FORMATS: readonly { since: FirmwareId; formats: readonly AudioFormat[] }[] = [
  { since: '3.1', formats: [{ encoding: 'G.711 mu-law' }, { encoding: '16-bit PCM' }] },
  {
    since: '4.0',
    formats: [
      { encoding: 'G.711 mu-law', sampleRates: [8000] },
      { encoding: 'G.711 A-law', sampleRates: [8000] },
      { encoding: '16-bit PCM', sampleRates: [16_000], models: WIDEBAND },
      { encoding: '16-bit PCM', sampleRates: [16_000, 32_000, 48_000], models: CONFERENCE },
    ],
  },
];

export function playableFormats({ model, firmware }: Target): AudioFormat[] {
  const formats = FORMATS.findLast(({ since }) => isAtLeast(firmware, since))?.formats ?? [];
  return formats.filter(({ models }) => models?.includes(model.id) ?? true);
}
