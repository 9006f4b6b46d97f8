import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { readBmpHeader } from '../../core/media/images/bmp-header';
import { appFolder } from '../core/checks/app-folder';
import { page } from '../core/checks/helpers';
import { greyPng } from '../core/media/convert/pictures';
import { connect } from './client';

describe('images over the protocol', () => {
  let editor, app, uri;
  beforeEach(async () => {
    app = appFolder({ 'a b.png': greyPng(624, 20), 'A B.bmp': 'mine', 'bad.gif': 'GIF89a\x01\0\x01\0' });
    uri = app.url('index.xhtml');
    editor = await connect();
  });
  afterEach(() => editor.dispose());

  async function conversionsIn(text) {
    const [{ range }] = await editor.open(uri, text);
    const params = { textDocument: { uri }, range, context: { diagnostics: [] } };
    const actions = await editor.request('textDocument/codeAction', params);
    return actions.filter(({ title }) => title.startsWith('Convert'));
  }

  const run = async ({ command }, event) =>
    (await Promise.all([editor.next(event), editor.request('workspace/executeCommand', command)]))[0];

  const widthOf = (name) => readBmpHeader(readFileSync(path.join(app.folder, name))).width;

  it('converts beside the original, overwrites nothing, and rewrites each src', async () => {
    const text = page('<img src="a%20b.png?v=1"/><img src="a%20b.png"/>');
    const actions = await conversionsIn(text);
    assert.deepEqual(
      actions.map(({ title }) => title),
      ['Convert to a BMP for the SoundPoint IP 650', 'Convert to a dithered BMP for the SoundPoint IP 650'],
    );
    await run(actions[0], 'edit');
    const { changes } = await run(actions[0], 'edit');
    assert.equal(
      TextDocument.applyEdits(TextDocument.create(uri, '', 1, text), changes[uri]),
      page('<img src="a%20b-2.bmp?v=1"/><img src="a%20b-2.bmp"/>'),
    );
    assert.deepEqual(readdirSync(app.folder).sort(), ['A B.bmp', 'a b-2.bmp', 'a b.png', 'bad.gif']);
    assert.equal(readFileSync(path.join(app.folder, 'A B.bmp'), 'utf8'), 'mine');
    assert.equal(widthOf('a b-2.bmp'), 312);
  });

  it('converts to the size that the page asks for', async () => {
    const [, dithered] = await conversionsIn(page('<img src="a%20b.png" width="156" height="5"/>'));
    await run(dithered, 'edit');
    assert.equal(widthOf('a b-2.bmp'), 156);
  });

  it('says why a picture cannot be converted', async () => {
    const [plain] = await conversionsIn(page('<img src="bad.gif"/>'));
    assert.match(await run(plain, 'message'), /^Cannot convert the image\. The GIF is damaged/);
  });

  it('links a path to its file', async () => {
    await editor.open(uri, page('<img src="bad.gif"/>'));
    assert.deepEqual(await editor.request('textDocument/documentLink', { textDocument: { uri } }), [
      {
        range: { start: { line: 0, character: 16 }, end: { line: 0, character: 23 } },
        target: app.url('bad.gif'),
      },
    ]);
  });
});
