import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { connect } from './client';

const uri = 'untitled:page';
const PAGE = '<html>\n<p>\na\n</p>\n<softkey index="1" action="SoftKey:Exit"/></html>';
const options = { tabSize: 2, insertSpaces: true };

describe('editing over the protocol', () => {
  let client;
  const ask = (method, params = {}) =>
    client.request(`textDocument/${method}`, { textDocument: { uri }, ...params });
  const at = (line, character) => ({ position: { line, character } });

  beforeEach(async () => (client = await connect({ capabilities: {} })));
  afterEach(() => client.dispose());

  it('formats, folds, outlines and links the names of a page', async () => {
    await client.open(uri, PAGE);
    assert.equal(
      TextDocument.applyEdits(TextDocument.create(uri, '', 1, PAGE), await ask('formatting', { options })),
      '<html>\n  <p>\n    a\n  </p>\n  <softkey index="1" action="SoftKey:Exit"/>\n</html>',
    );
    assert.deepEqual(
      (await ask('foldingRange')).map(({ startLine }) => startLine),
      [0, 1],
    );
    assert.deepEqual(
      (await ask('documentSymbol')).map(({ name }) => name),
      ['html', 'p a', 'softkey 1 · SoftKey:Exit'],
    );
    assert.deepEqual(
      (await ask('linkedEditingRange', at(1, 1))).ranges.map(({ start }) => start.line),
      [1, 3],
    );
  });

  it('adds hovers to another language mode, and leaves the rest to it', async () => {
    await client.open(uri, PAGE, 'html');
    assert.match((await ask('hover', at(4, 3))).contents.value, /Labels a key/);
    for (const method of ['formatting', 'foldingRange', 'documentSymbol', 'linkedEditingRange']) {
      assert.equal(await ask(method, { options, ...at(1, 1) }), null, method);
    }
  });

  it('gives a plain editor no placeholders and no commands', async () => {
    await client.open(uri, '<html><</html>');
    const items = await ask('completion', at(0, 7));
    assert.equal(
      items.find(({ label }) => label === 'dial').textEdit.newText,
      '<a href="tel://100">Reception</a>',
    );
    assert.deepEqual(
      items.filter(({ command, textEdit }) => command || textEdit.newText.includes('$')),
      [],
    );
  });

  it('closes a tag', async () => {
    await client.open(uri, '<html><p></html>');
    const edit = await client.request('microbrowser/closeTag', { textDocument: { uri }, ...at(0, 9) });
    assert.equal(edit.newText, '$0</p>');
  });
});
