import assert from 'node:assert/strict';
import { MODELS } from '../../../../core/facts/models';
import { WHITE } from '../../../../core/media/colour';
import { FrameBuffer } from '../../../../core/media/frame-buffer';
import { paintSoftKeys } from '../../../../core/screen/paint/soft-keys';
import { boundsOf, coloursIn, render } from '../render';

describe('soft keys', () => {
  it('centres a label with its capitals on rows 143 to 154', () => {
    const label = boundsOf(
      render('').screen({}, ['', 'HH']),
      { x: 0, y: 136, width: 320, height: 24 },
      WHITE,
    );
    assert.deepEqual([label.y, label.height], [143, 12]);
    assert.ok(Math.abs(label.x + label.width / 2 - 120) <= 1);
  });

  it('is dark grey, or navy in colour', () => {
    const face = (model) => render('', { model }).screen({}, ['a']).get(8, 148);
    assert.deepEqual([face('560'), face('670')], [0x333333, 0x222288]);
  });

  for (const model of MODELS) {
    it(`keeps a long label on its own key on the ${model.id}`, () => {
      const { width, height, page } = model.display;
      const paint = (labels) => {
        const frame = new FrameBuffer(width, height, model.colours);
        paintSoftKeys(frame, model, labels);
        return frame;
      };
      const [blank, short, long] = [[], ['', 'i'], ['', 'WWWWWWWWW']].map(paint);
      const changed = new FrameBuffer(width, height, 'mono');
      for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) if (long.get(x, y) !== blank.get(x, y)) changed.set(x, y, 0);
      }
      const key = boundsOf(changed, { x: 0, y: 0, width, height }, 0);
      const pitch = width / model.softKeys;
      assert.ok(
        key.y >= page.height && key.x >= Math.floor(pitch) && key.x + key.width <= Math.ceil(2 * pitch),
      );
      assert.notDeepEqual(coloursIn(long, key), coloursIn(short, key));
    });
  }
});
