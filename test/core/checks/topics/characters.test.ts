import assert from 'node:assert/strict';
import { applyEdits } from '../../../../core/markup/edits';
import { allFindingsOf, inForm, page } from '../helpers';

const marked = async (body) => (await allFindingsOf(page(body))).map((finding) => finding.marked);

describe('undrawable characters', () => {
  it('accepts Latin and Cyrillic letters', async () => {
    assert.deepEqual(await marked('<p>Łódź Köln Київ 12&#176;&#160;C</p>'), []);
  });

  it('marks each run, however it is written', async () => {
    assert.deepEqual(await marked('<p>東京 a 😀&#x260E; &#9742;</p>'), ['東京', '😀&#x260E;', '&#9742;']);
  });

  it('looks at everything that is drawn', async () => {
    const body = '<head><title>一</title></head><softkey index="1" label="二" action="SoftKey:Back"/>';
    assert.deepEqual(await marked(body + inForm('<input name="a" value="三"/>', ' method="post"')), [
      '一',
      '二',
      '三',
    ]);
  });

  it('leaves alone what is not drawn', async () => {
    const form = inForm('<input type="hidden" name="a" value="三"/>', ' method="post"');
    assert.deepEqual(
      await marked(`<!-- 一 --><a href="http://example.com/二"><![CDATA[&#9742;]]></a>${form}`),
      [],
    );
  });

  it('offers a plainer form', async () => {
    const text = page('Vi\u1ec7t');
    const [{ fixes }] = await allFindingsOf(text);
    assert.equal(applyEdits(text, fixes[0].edits), page('Viet'));
  });
});
