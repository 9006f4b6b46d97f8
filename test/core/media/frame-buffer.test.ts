import assert from 'node:assert/strict';
import { BLACK } from '../../../core/media/colour';
import { FrameBuffer } from '../../../core/media/frame-buffer';

const rect = (x, y, width, height) => ({ x, y, width, height });
const EVERYWHERE = rect(-1e9, -1e9, 2e9, 2e9);
const DIAGONAL = new FrameBuffer(2, 2, 'mono');
DIAGONAL.drawMask([0b01, 0b10], 0, 0, BLACK);

function check(draw, expected) {
  const frame = new FrameBuffer(4, 3, 'mono');
  draw(frame);
  const rows = [0, 1, 2].map((y) =>
    [0, 1, 2, 3].map((x) => (frame.get(x, y) === BLACK ? '#' : '.')).join(''),
  );
  assert.equal(rows.join(' '), expected);
}

describe('FrameBuffer', () => {
  it('starts white, and stores what the LCD can show as opaque RGBA', () => {
    const frame = new FrameBuffer(2, 1, 'colour12');
    frame.set(1, 0, 0x102030);
    assert.deepEqual([...frame.rgba], [255, 255, 255, 255, 0x11, 0x22, 0x33, 255]);
  });

  it('does not wrap a fill around its edges', () => {
    check((frame) => frame.fill(rect(2, -1, 9, 3), BLACK), '..## ..## ....');
    check((frame) => frame.fill(rect(-9, 0, 8, 3), BLACK), '.... .... ....');
  });

  it('outlines the inside of a rectangle, unless it is empty', () => {
    check((frame) => frame.outline(rect(0, 0, 4, 3), BLACK), '#### #..# ####');
    check((frame) => frame.outline(rect(1, 1, 2, 0), BLACK), '.... .... ....');
  });

  it('intersects nested clips', () => {
    const inner = (frame) => frame.clipped(rect(0, 1, 3, 9), () => frame.fill(EVERYWHERE, BLACK));
    check((frame) => frame.clipped(rect(1, 0, 9, 2), () => inner(frame)), '.... .##. ....');
  });

  it('lifts a clip when drawing fails', () => {
    check((frame) => {
      assert.throws(() => frame.clipped(rect(0, 0, 1, 1), () => assert.fail()));
      frame.set(3, 2, BLACK);
    }, '.... .... ...#');
  });

  it('clips a mask on every side', () => {
    const draw = (frame) => frame.drawMask([0xff, 0xff, 0xff, 0xff], -1, -1, BLACK);
    check((frame) => frame.clipped(rect(1, 1, 2, 1), () => draw(frame)), '.... .##. ....');
  });

  it('scales an image by nearest neighbour', () => {
    check((frame) => frame.drawImage(DIAGONAL, rect(1, 1, 2, 2)), '.... .#.. ..#.');
    check((frame) => frame.drawImage(DIAGONAL, rect(0, -1, 4, 4)), '##.. ..## ..##');
  });

  it('draws only the visible part of an enormous image', () => {
    check((frame) => frame.drawImage(DIAGONAL, EVERYWHERE), '#### #### ####');
  });
});
