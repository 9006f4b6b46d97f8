import assert from 'node:assert/strict';
import fc from 'fast-check';
import { resolveTarget } from '../../../core/facts/target';
import { dataPush } from '../../../core/protocol/push-message';
import { isMalformedData, pageWarnings } from '../../../core/remote/push-plan/warnings';
import { reviewPush } from '../../../core/remote/review';

describe('reviewPush', () => {
  const targets = ['331', '650', 'vvx'].map((model) => resolveTarget(model));

  it('says of any text what the parser and the rules say, also where it does not ask them', async () => {
    const piece = fc.oneof(
      fc.string({ unit: 'grapheme', maxLength: 3 }),
      fc.constantFrom('Fire', ' ', 'é', '火', '<br/>', '&', ']]>', '\u0001', '\ufffe', 'Tel:911', '$a', '@b'),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(piece, { maxLength: 5 }),
        fc.constantFrom(...targets),
        async (pieces, target) => {
          const text = pieces.join('');
          assert.deepEqual(await reviewPush(dataPush(text, 'text/xml'), [target]), {
            warnings: pageWarnings(text, 'data', target),
            isMalformed: target.model.hasMicrobrowser && isMalformedData(text),
          });
        },
      ),
      { numRuns: 500 },
    );
  });
});
