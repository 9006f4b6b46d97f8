import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { scratchFolder, writeFiles } from '../support/scratch';
import { connect } from './client';

const page = (body) => `<html>\n<body>\n${body}\n</body>\n</html>`;
const project = (settings) => JSON.stringify({ version: 1, ...settings });
const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const levels = (diagnostics) => diagnostics.map(({ code, severity }) => [code, severity]);

describe('language server, with files on disk', () => {
  let client;
  let folder;
  const url = (name) => pathToFileURL(path.join(folder, name)).href;
  const announce = (name) =>
    client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: url(name), type: 2 }] });

  async function start(files, options) {
    folder = scratchFolder('app');
    writeFiles(folder, files);
    client = await connect(options);
  }

  async function applyAction(text, only, title) {
    const uri = url('a.html');
    const [{ range }] = await client.open(uri, text);
    const params = { textDocument: { uri }, range, context: { diagnostics: [], only } };
    const { edit } = (await client.request('textDocument/codeAction', params)).find((a) =>
      title.test(a.title),
    );
    return TextDocument.applyEdits(TextDocument.create(uri, '', 1, text), edit.changes[uri]);
  }

  afterEach(() => client.dispose());

  it('takes the nearest project file, and leaves out what it excludes', async () => {
    await start({
      'microbrowser.json': project({
        pages: ['**/*.html'],
        exclude: ['old'],
        rules: { 'raw-ampersand': 'hint' },
      }),
      'inner/microbrowser.json': project({ pages: ['*.html'] }),
    });
    void client.open(url('old/a.html'), page('<a href="Key:Home">&</a>'), 'html');
    assert.deepEqual(levels(await client.open(url('a.html'), page('&'), 'html')), [['raw-ampersand', 4]]);
    assert.deepEqual(levels(await client.open(url('inner/a.html'), page('&'), 'html')), [
      ['raw-ampersand', 1],
    ]);
    assert.ok(!client.published.includes(url('old/a.html')));
  });

  it('lets the project overrule the severities of the settings', async () => {
    const rules = { 'raw-ampersand': 'off', 'unsupported-element': 'info' };
    await start(
      { 'microbrowser.json': project({ rules: { 'raw-ampersand': 'warning' } }) },
      { settingsOf: () => ({ rules }) },
    );
    assert.deepEqual(levels(await client.open(url('a.html'), page('& <div/>'))), [
      ['raw-ampersand', 2],
      ['unsupported-element', 3],
    ]);
  });

  it('reports a broken project file on that file, until it is mended', async () => {
    await start({ 'microbrowser.json': '{"version": 1,\n "models": ["999"]}' });
    const broken = client.next(url('microbrowser.json'));
    assert.deepEqual(codes(await client.open(url('a.html'), page('&'))), ['raw-ampersand']);
    const [{ message, range }] = await broken;
    assert.match(message, /999/);
    assert.equal(range.start.line, 1);
    writeFiles(folder, { 'microbrowser.json': project({ rules: { 'raw-ampersand': 'off' } }) });
    announce('microbrowser.json');
    assert.deepEqual(await Promise.all([client.next(url('a.html')), client.next(url('microbrowser.json'))]), [
      [],
      [],
    ]);
  });

  it("sends budgets by the phones' configuration", async () => {
    const files = {
      'microbrowser.json': project({ models: ['331'], config: ['a.cfg'] }),
      'a.cfg': '<a mb.limits.nodes="50"/>',
    };
    await start(files, { initializationOptions: { status: true } });
    void client.open(url('a.html'), page('<br/>'));
    const { targets, budgets } = await client.next('status');
    assert.deepEqual([targets[0].id, budgets[0].used, budgets[0].limit], ['331', 3, 50]);
  });

  it('checks again when the folder of a linked file goes', async () => {
    await start({ 'more/b.html': page('b') });
    assert.deepEqual(await client.open(url('a.html'), page('<a href="more/b.html">b</a>')), []);
    rmSync(path.join(folder, 'more'), { recursive: true });
    announce('more');
    const [{ message }] = await client.next(url('a.html'));
    assert.match(message, /b\.html/);
  });

  describe('when a linked file appears between two keys', () => {
    const type = (text) => client.change(url('a.html'), { text: page(`<a href="b.html">${text}</a>`) });

    async function addFileAfterKey(capabilities) {
      await start({}, { capabilities });
      await client.open(url('a.html'), page(''));
      assert.deepEqual(codes(await type('b')), ['missing-file']);
      writeFiles(folder, { 'b.html': page('b') });
    }

    it('finds it with the next key, in an editor that watches no files', async () => {
      await addFileAfterKey({});
      assert.deepEqual(await type('be'), []);
    });

    it('finds it as soon as an editor that watches files tells of it', async () => {
      await addFileAfterKey({ workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } });
      announce('b.html');
      assert.deepEqual(await client.next(url('a.html')), []);
    });
  });

  it('checks the idle pages of the project as such', async () => {
    await start({ 'microbrowser.json': project({ idlePages: ['idle.html'] }) });
    const text = page('<a href="idle.html">More</a>');
    writeFiles(folder, { 'idle.html': text });
    assert.deepEqual(await client.open(url('a.html'), text), []);
    assert.match(codes(await client.open(url('idle.html'), text, 'html')).join(), /idle/);
  });

  it('looks for linked files only in the workspace folder of the page', async () => {
    folder = scratchFolder('roots');
    writeFiles(folder, { 'one/pages/a.html': '', 'two/b.html': '' });
    client = await connect({ workspaceFolders: ['one', 'two'].map((name) => ({ name, uri: url(name) })) });
    const text = page('<a href="../gone.html">a</a>\n<a href="../../two/gone.html">b</a>');
    const found = await client.open(url('one/pages/a.html'), text);
    assert.deepEqual(
      found.map(({ range }) => range.start.line),
      [2],
    );
  });

  it('judges the encoding by the saved bytes, and links to the rule', async () => {
    await start({ 'a.html': Buffer.from(page('café'), 'latin1') });
    const [{ code, severity, codeDescription }] = await client.open(url('a.html'), page('café'));
    assert.deepEqual([severity, codeDescription.href], [1, `file:///installed/docs/rules.md#${code}`]);
    writeFiles(folder, { 'a.html': page('café') });
    client.notify('textDocument/didSave', { textDocument: { uri: url('a.html') } });
    assert.deepEqual(await client.next(url('a.html')), []);
  });

  it('checks a page once a phone page links to it, and leaves the other alone', async () => {
    const key = '<softkey index="1" label="Exit" action="SoftKey:Exit"/>';
    await start({
      'a.php': page('<br>'),
      'b.php': page('<br>'),
      'menu.php': page(`<a href="a.php">a</a>${key}`),
    });
    void client.open(url('b.php'), page('<br>'), 'php');
    assert.deepEqual(codes(await client.open(url('a.php'), page('<br>'), 'php')), ['unclosed-element']);
    assert.ok(!client.published.includes(url('b.php')));
    writeFiles(folder, { 'menu.php': page(`<a href="b.php">b</a>${key}`) });
    announce('menu.php');
    const [a, b] = await Promise.all([client.next(url('a.php')), client.next(url('b.php'))]);
    assert.deepEqual([codes(a), codes(b)], [[], ['unclosed-element']]);
  });

  it('offers fixes in a page that is only likely to be for phones, but applies none unasked', async () => {
    await start({});
    const uri = url('polycom.html');
    const [{ range }] = await client.open(uri, page('<br>'), 'html');
    const actions = (only) =>
      client.request('textDocument/codeAction', {
        textDocument: { uri },
        range,
        context: { diagnostics: [], only },
      });
    assert.ok((await actions(['quickfix'])).some(({ edit }) => edit));
    assert.deepEqual(await actions(['source.fixAll']), []);
  });

  it('fixes everything at once', async () => {
    await start({});
    const fixed = await applyAction(page('a<br>\nb\nc & d'), ['source.fixAll'], /^Fix all/);
    assert.equal(fixed, page('a<br/>\nb\nc &amp; d'));
  });

  it('silences a rule for a line', async () => {
    await start({});
    const text = await applyAction(page('<div/>'), undefined, /this line/);
    assert.equal(text, page('<!-- microbrowser-disable-next-line unsupported-element -->\n<div/>'));
  });
});
