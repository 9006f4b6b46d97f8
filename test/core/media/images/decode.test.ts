import assert from 'node:assert/strict';
import jpegJs from 'jpeg-js';
import { resolveTarget } from '../../../../core/facts/target';
import { FrameBuffer } from '../../../../core/media/frame-buffer';
import { decodePhoneImage } from '../../../../core/media/images/decode';
import { encodePng } from '../../../../core/media/png';
import { bmpFile } from './bmp-file';

const picture = new FrameBuffer(16, 8, 'colour12');
picture.fill({ x: 0, y: 0, width: 8, height: 8 }, 0xcc2244);
const JPEG = jpegJs.encode({ width: 16, height: 8, data: picture.rgba }, 100).data;
const FRAME = JPEG.indexOf(Uint8Array.of(0xff, 0xc0));

function jpegWith(offset, ...bytes) {
  const copy = Uint8Array.from(JPEG);
  copy.set(bytes, FRAME + offset);
  return copy;
}

describe('decodePhoneImage', () => {
  it('shows a BMP on the simplest phone', async () => {
    const bitmap = await decodePhoneImage(bmpFile({ width: 1, rows: [[3, 2, 1]] }), resolveTarget('320'));
    assert.deepEqual(bitmap, { width: 1, height: 1, rgba: Uint8Array.of(1, 2, 3, 255) });
  });

  it('shows a baseline JPEG where model and firmware have it', async () => {
    const { width, height, rgba } = await decodePhoneImage(JPEG, resolveTarget('670', '4.0'));
    assert.deepEqual([width, height], [16, 8]);
    assert.ok(picture.rgba.every((value, at) => Math.abs(value - rgba[at]) <= 3));
  });

  const refused = [
    [JPEG, /JPEG, which firmware 3.3 does not support/, '670', '3.3'],
    [JPEG, /JPEG, which the SoundPoint IP 335 is not known to support/, '335'],
    [jpegWith(1, 0xc2), /JPEG is progressive/],
    [jpegWith(5, 0xff, 0xff, 0xff, 0xff), /65535x65535 pixels, over the limit/],
    [JPEG.subarray(0, FRAME + 4), /JPEG is damaged: it has no frame header/],
    [JPEG.subarray(0, FRAME + 40), /JPEG is damaged/],
    [encodePng(picture), /PNG, which these phones never support/],
    [Buffer.from('GIF89a'), /GIF, which these phones never support/],
    [Buffer.from('RIFF\n\0\0\0WEBP'), /WEBP, which these phones never support/],
    [Buffer.from('<html>Not found</html>'), /not in a known image format/],
    [new Uint8Array(), /is empty/],
  ];
  for (const [bytes, message, model = '670', firmware = '4.0'] of refused) {
    it(`refuses with ${message}`, () =>
      assert.rejects(decodePhoneImage(bytes, resolveTarget(model, firmware)), {
        name: 'InputError',
        message,
      }));
  }
});
