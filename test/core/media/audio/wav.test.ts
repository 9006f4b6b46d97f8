import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { decodeWav } from '../../../../core/media/audio/wav';
import { resolveTarget } from '../../../../core/facts/target';
import { wavFile } from './wav-file';

const EVERY_CODE = Array.from({ length: 256 }, (_, code) => code);
const LATEST = resolveTarget('650', '4.0');

describe('decodeWav', () => {
  for (const [name, tag, digest] of [
    ['ulaw2lin', 7, '3dab54339e520bb2c924826e3b72a917a2b612e9fd12fc867500f1d983a75827'],
    ['alaw2lin', 6, 'e04788d110e58ff8c70c93b8480190d973e3b67876b6119abbaec766cc75c174'],
  ]) {
    it(`expands every code as ${name} of Python's audioop does`, () => {
      const { samples } = decodeWav(wavFile(EVERY_CODE, { tag }), LATEST);
      const linear = Int16Array.from(samples, (sample) => sample * 32768);
      assert.equal(createHash('sha256').update(linear).digest('hex'), digest);
    });
  }

  it('reads 16-bit PCM in an extensible file', () => {
    const plain = Buffer.from(wavFile([0, 0x40, 0, 0x80], { tag: 0xfffe, rate: 16000, bits: 16 }));
    const extension = Buffer.from('16001000040000000100000000001000800000aa00389b71', 'hex');
    const file = Buffer.concat([plain.subarray(0, 36), extension, plain.subarray(36)]);
    file.writeUInt32LE(file.length - 8, 4);
    file.writeUInt32LE(40, 16);
    assert.deepEqual(decodeWav(file, LATEST).samples, Float32Array.of(0.5, -1));
  });

  it("reads a file from Python's wave module", () => {
    const file = Buffer.from(
      'UklGRiwAAABXQVZFZm10IBAAAAABAAEAgD4AAAB9AAACABAAZGF0YQgAAAAAAABAAIAA4A==',
      'base64',
    );
    assert.deepEqual(decodeWav(file, LATEST), {
      sampleRate: 16000,
      samples: Float32Array.of(0, 0.5, -1, -0.25),
    });
  });

  it('takes 48 kHz on a conference phone', () => {
    const file = wavFile([0, 0], { tag: 1, bits: 16, rate: 48000 });
    assert.equal(decodeWav(file, resolveTarget('7000', '4.0')).sampleRate, 48000);
  });

  for (const [file, reason, target = LATEST] of [
    [wavFile([0, 0], { tag: 6 }), /A-law at 8000 Hz.*firmware 3.3 plays/, resolveTarget('650', '3.3')],
    [wavFile([0, 0], { tag: 1, bits: 16, rate: 48000 }), /48000 Hz.*PCM at 16000 Hz/],
    [wavFile([0, 0], { tag: 1, bits: 16, rate: 16000 }), /Duo/, resolveTarget('duo', '4.0')],
    [wavFile([0, 0], { tag: 1 }), /8-bit PCM/],
    [wavFile([0, 0], { channels: 2 }), /mono/],
    [wavFile([0, 0], { rate: 0 }), /rate of 0 Hz/, resolveTarget('650', '3.1')],
    [wavFile([]), /no sound/],
    [new TextEncoder().encode('ID3 and so on'), /not a WAV/],
  ]) {
    it(`refuses with ${reason}`, () => assert.throws(() => decodeWav(file, target), reason));
  }

  it('reads no further than the file when a chunk claims to be huge', () => {
    const file = wavFile([1, 2, 3, 4]);
    new DataView(file.buffer).setUint32(40, 0xffffffff, true);
    assert.equal(decodeWav(file, LATEST).samples.length, 4);
  });
});
