import { WaveFile } from 'wavefile';
import { InputError, messageOf } from '../../base/errors';
import type { Target } from '../../facts/target';
import { playableFormats, type AudioFormat, type AudioEncoding } from './formats';
import type { Sound } from './sound';

/** What wavefile reads from the format chunk, and does not declare. */
interface FormatChunk {
  readonly audioFormat: number;
  readonly numChannels: number;
  readonly sampleRate: number;
  readonly bitsPerSample: number;
  /** In an extensible file, a GUID in four numbers. The first is the real format. */
  readonly subformat: readonly number[];
}

const CODECS: readonly {
  tag: number;
  bits: number;
  encoding: AudioEncoding;
  expand?: 'fromALaw' | 'fromMuLaw';
}[] = [
  { tag: 1, bits: 16, encoding: '16-bit PCM' },
  { tag: 6, bits: 8, encoding: 'G.711 A-law', expand: 'fromALaw' },
  { tag: 7, bits: 8, encoding: 'G.711 mu-law', expand: 'fromMuLaw' },
];
const OTHER_ENCODINGS: Partial<Record<number, string>> = { 1: 'PCM', 3: 'floating point', 17: 'ADPCM' };

/** The rates that every host's audio output takes. */
const RATES = { lowest: 8000, highest: 96_000 };
const EXTENSIBLE = 0xfffe;
const FULL_SCALE = 2 ** 15;

/** Throws an `InputError` that says why that phone would not play the file. */
export function decodeWav(file: Uint8Array, target: Target): Sound {
  const wave = parse(file);
  const {
    audioFormat: declared,
    subformat,
    numChannels,
    sampleRate,
    bitsPerSample,
  } = wave.fmt as FormatChunk;
  const audioFormat = declared === EXTENSIBLE ? (subformat[0] ?? declared) : declared;
  const codec = CODECS.find(({ tag, bits }) => tag === audioFormat && bits === bitsPerSample);
  const formats = playableFormats(target);
  const fits = ({ encoding, sampleRates }: AudioFormat): boolean =>
    encoding === codec?.encoding && (sampleRates?.includes(sampleRate) ?? true);
  if (!formats.some(fits)) {
    const name =
      codec?.encoding ??
      `${bitsPerSample}-bit ${OTHER_ENCODINGS[audioFormat] ?? `audio of format ${audioFormat}`}`;
    throw new InputError(
      `it is ${name} at ${sampleRate} Hz. The ${target.model.name} on firmware ${target.firmware.id} plays: ` +
        `${formats.map(describe).join(', ')}.`,
    );
  }
  if (numChannels !== 1) throw new InputError(`it has ${numChannels} channels. Save it as mono.`);
  if (sampleRate < RATES.lowest || sampleRate > RATES.highest) {
    throw new InputError(`its rate of ${sampleRate} Hz is not between ${RATES.lowest} and ${RATES.highest}.`);
  }
  if (codec?.expand) wave[codec.expand]();
  const samples = Float32Array.from(wave.getSamples(true), (sample) => sample / FULL_SCALE);
  if (samples.length === 0) throw new InputError('it holds no sound.');
  return { sampleRate, samples };
}

function parse(file: Uint8Array): WaveFile {
  try {
    return new WaveFile(file);
  } catch (error) {
    throw new InputError(`it is not a WAV file that can be read (${messageOf(error).replace(/\.$/, '')}).`);
  }
}

function describe({ encoding, sampleRates }: AudioFormat): string {
  return sampleRates ? `${encoding} at ${sampleRates.join(' or ')} Hz` : encoding;
}
