import assert from 'node:assert/strict';
import { stateChanges } from '../../../client/preview/state-changes';

const WHITE = [255, 255, 255, 255];
const BLACK = [0, 0, 0, 255];

const shown = (changes = {}, lowerPixel = WHITE) => ({
  state: { access: { address: 'here' }, faceplate: { highlights: [] }, notices: [], ...changes },
  frame: { width: 1, height: 2, rgba: Uint8Array.from([...WHITE, ...lowerPixel]) },
});

describe('stateChanges', () => {
  it('gives everything to a webview that shows nothing', () => {
    const { state, frame } = shown({ access: null });
    const faceplate = { highlights: [], rows: { top: 0, rgba: frame.rgba } };
    assert.deepEqual(stateChanges(undefined, { state, frame }), { ...state, faceplate });
  });

  it('gives nothing when all is as before', () => {
    assert.equal(stateChanges(shown(), shown()), undefined);
  });

  it('gives only the parts that differ, also one that has gone', () => {
    assert.deepEqual(stateChanges(shown(), shown({ access: null })), { access: null });
  });

  it('gives the faceplate when only its pixels differ', () => {
    assert.deepEqual(stateChanges(shown(), shown({}, BLACK)), {
      faceplate: { highlights: [], rows: { top: 1, rgba: Uint8Array.from(BLACK) } },
    });
  });
});
