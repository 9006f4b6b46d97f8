import assert from 'node:assert/strict';
import { changedRows } from '../../../core/media/changed-rows';
import { FrameBuffer } from '../../../core/media/frame-buffer';

function frameWith(...dots) {
  const frame = new FrameBuffer(3, 5, 'mono');
  for (const [x, y] of dots) frame.fill({ x, y, width: 1, height: 1 }, 0);
  return frame;
}

describe('the changed rows of a frame', () => {
  it('are none when it looks the same', () => {
    assert.equal(changedRows(frameWith([1, 1]), frameWith([1, 1])), undefined);
  });

  it('run from the first change to the last', () => {
    const after = frameWith([0, 0], [2, 1]);
    const rows = changedRows(frameWith([0, 0], [0, 3]), after);
    assert.deepEqual(rows, { top: 1, rgba: after.rgba.slice(1 * 12, 4 * 12) });
  });

  it('are all of it at first, and after a change of size', () => {
    const after = frameWith();
    for (const before of [undefined, new FrameBuffer(5, 3, 'mono')]) {
      assert.deepEqual(changedRows(before, after), { top: 0, rgba: after.rgba });
    }
  });
});
