/** Mono audio, with samples from -1 to 1. */
export interface Sound {
  readonly sampleRate: number;
  readonly samples: Float32Array;
}

const CHIME = { sampleRate: 8000, pitches: [880, 1175], noteLength: 1200, level: 0.3 };

/** Our own two notes, in place of the phone's alert. */
export function chime(): Sound {
  const { sampleRate, pitches, noteLength, level } = CHIME;
  const note = (hertz: number): number[] =>
    Array.from(
      { length: noteLength },
      (_, at) => level * (1 - at / noteLength) * Math.sin((2 * Math.PI * hertz * at) / sampleRate),
    );
  return { sampleRate, samples: Float32Array.from(pitches.flatMap(note)) };
}
