import assert from 'node:assert/strict';
import { decode } from 'fast-png';
import { FrameBuffer } from '../../../core/media/frame-buffer';
import { encodePng } from '../../../core/media/png';

describe('encodePng', () => {
  const frame = new FrameBuffer(2, 1, 'colour12');
  frame.set(0, 0, 0x112233);

  it('writes the pixels as they are', () => {
    assert.deepEqual([...decode(encodePng(frame)).data], [...frame.rgba]);
  });

  it('scales each pixel to a square', () => {
    const { width, height, data } = decode(encodePng(frame, 2));
    assert.deepEqual([width, height], [4, 2]);
    assert.deepEqual([...data.filter((_, at) => at % 4 === 0)], [17, 17, 255, 255, 17, 17, 255, 255]);
  });

  it('refuses a scale that is not whole, or is too large', () => {
    for (const scale of [0, 1.5, NaN])
      assert.throws(() => encodePng(frame, scale), /InputError.*whole number/);
    assert.throws(() => encodePng(frame, 10_000), /InputError.*16 megapixels/);
  });
});
