import assert from 'node:assert/strict';
import { checkDocument } from '../../../core/checks/check';
import { readDocument } from '../../../core/documents/read-document';
import { complete } from '../../../core/editing/completion';
import { withDefaults } from '../../../core/editing/snippets';
import { on } from '../checks/helpers';
import { at, inserted } from './helpers';

const snippetsAt = (marked, context = on('650')) =>
  complete(...at(marked), context).filter(({ kind }) => kind === 'snippet');

const CONTENT = 'menu dial search-form columns';

describe('snippets', () => {
  for (const [marked, labels, context = on('330', '650@4.0')] of [
    ['|', 'page push-page push-url'],
    ['<html>\n  me|\n</html>', `${CONTENT} softkey-fetch softkey-exit`],
    ['<html><softkey index="1" action="SoftKey:Back"/><s|</html>', `${CONTENT} softkey-fetch softkey-exit`],
    ['<html><table><tbody><|</tbody></table></html>', 'row'],
    ['<html><|</html>', CONTENT, on('601')],
    ['<html><|</html>', 'columns', { ...on('650'), idle: true }],
    ['<html>\nthe me|\n</html>', ''],
    ['<html><b|>a</b></html>', ''],
  ]) {
    it(`offers "${labels}" at ${JSON.stringify(marked)}, each free of findings`, () => {
      const snippets = snippetsAt(marked, context);
      assert.equal(snippets.map(({ label }) => label).join(' '), labels);
      for (const snippet of snippets) {
        const text = withDefaults(inserted(marked, snippet)).replace('|', '');
        const kind = snippet.label.startsWith('push') ? 'push' : 'page';
        assert.deepEqual(checkDocument(readDocument(text, kind), context), [], text);
      }
    });
  }
});
