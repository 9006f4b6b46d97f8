import 'tsx';
import assert from 'node:assert/strict';
import { localForms } from '../../../../core/project/app/forms';
import { findProject } from '../../../../core/project/project';
import { memoryFiles, ROOT } from '../../config/memory-files';

const PEOPLE = [
  { id: 1, name: 'José Martínez', teams: ['Sales'] },
  { id: 12, name: 'Søren Weiß', teams: ['Sales', 'Support'] },
  { id: 3, name: 'Ольга & <Co>' },
];

async function ask(address, { posted, template = '{{#records}}{{id}};{{/records}}', limit, files } = {}) {
  const search = {
    template: 't.mustache',
    records: 'r.json',
    contains: { q: ['name', 'teams'] },
    exact: { id: 'id' },
    limit,
  };
  const reader = memoryFiles({
    'microbrowser.json': JSON.stringify({ version: 1, forms: { 'a b/search': search } }),
    't.mustache': template,
    'r.json': JSON.stringify(PEOPLE),
    ...files,
  });
  const answer = localForms(await findProject(ROOT, reader), reader);
  const bytes = await answer(new URL(address, `${ROOT}a%20b/`).href, posted);
  return bytes && new TextDecoder().decode(bytes);
}

describe('local forms', () => {
  for (const [query, ids] of [
    ['', '1;12;3;'],
    ['q=+&id=', '1;12;3;'],
    ['q=MARTINEZ+jose', '1;'],
    ['q=soren%20weiss', '12;'],
    ['q=ольга', '3;'],
    ['q=sales', '1;12;'],
    ['q=support+søren', '12;'],
    ['q=.*', ''],
    ['q=%', ''],
    ['id=1', '1;'],
    ['id=1&q=support', ''],
  ]) {
    it(`finds "${ids}" for ?${query}`, async () => {
      assert.equal(await ask(`search?${query}#top`), ids);
    });
  }

  it('joins a posted form to the query, and prefers it', async () => {
    assert.equal(await ask('search?q=sales&id=1', { posted: 'id=12' }), '12;');
  });

  it('leaves other addresses alone', async () => {
    for (const address of ['other', '../search', 'http://localhost/site/a%20b/search']) {
      assert.equal(await ask(address), undefined);
    }
  });

  it('counts what the limit leaves out', async () => {
    const template = '{{count}} {{more}} {{records.length}}';
    assert.equal(await ask('search', { template, limit: 2 }), '3 1 2');
  });

  it('escapes records and fields for XML', async () => {
    const template = '{{#records}}{{name}} {{form.x}}{{/records}}';
    assert.equal(await ask('search?id=3&x=%22/%01', { template }), 'Ольга &amp; &lt;Co&gt; &quot;/\uFFFD');
  });

  it('shows a template only the data', async () => {
    assert.equal(await ask('search', { template: '{{constructor}}{{records.pop}}{{records.length}}' }), '3');
  });

  for (const [options, message] of [
    [{ files: { 'r.json': undefined } }, /^r.json: There is no such file/],
    [{ files: { 'r.json': '{}' } }, /^r.json:1:1: Records are a list/],
    [{ files: { 'r.json': '[{},\n7]' } }, /^r.json:2:1: Records are a list/],
    [{ template: '\n{{#a}}{{/b}}' }, /^t.mustache:2:7: Unclosed section "a"\.$/],
    [{ template: '{{#records}}'.repeat(30) + '{{/records}}'.repeat(30) }, /Sections repeat over/],
  ]) {
    it(`refuses with ${message}`, () =>
      assert.rejects(ask('search', options), { name: 'FileError', message }));
  }
});
