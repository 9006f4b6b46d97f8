import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { connect } from './client';

const uri = 'untitled:page';
const textDocument = { uri };
const at = (line, character) => ({ line, character });
const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const edited = (text, edits) => TextDocument.applyEdits(TextDocument.create(uri, '', 1, text), edits);
const REDIAL = '<html><a href="Key:Redial">a</a></html>';

describe('language server', () => {
  let client;
  afterEach(() => client.dispose());

  it('follows edits, and clears a closed document', async () => {
    client = await connect();
    assert.deepEqual(codes(await client.open(uri, '<html>\r\n😀 a</html>')), ['undrawable-character']);
    const [found] = await client.change(uri, { range: { start: at(1, 3), end: at(1, 4) }, text: '&' });
    assert.deepEqual([found.code, found.severity, found.range.start], ['raw-ampersand', 1, at(1, 3)]);
    client.notify('textDocument/didClose', { textDocument });
    assert.deepEqual(await client.next(uri), []);
  });

  it('serves other languages only when recognised or adopted', async () => {
    client = await connect();
    const ordinary = client.open(uri, '<html><div/></html>', 'html');
    assert.deepEqual(codes(await client.open('untitled:phone', REDIAL, 'xml')), ['uri-firmware']);
    assert.equal(await client.request('textDocument/completion', { textDocument, position: at(0, 7) }), null);
    assert.deepEqual(client.published, ['untitled:phone']);
    client.notify('microbrowser/claims', { [uri]: true });
    assert.deepEqual(codes(await ordinary), ['unsupported-element']);
    assert.deepEqual(codes(await client.change('untitled:phone', { text: '<div/>' })), [
      'unsupported-element',
    ]);
  });

  it('reads settings per document, and again when they change', async () => {
    const settings = { [uri]: { firmware: '4.0' }, 'untitled:old': { model: '501', firmware: '4.0' } };
    client = await connect({ settingsOf: (scope) => settings[scope] });
    assert.deepEqual(await client.open(uri, REDIAL), []);
    assert.deepEqual(codes(await client.open('untitled:old', REDIAL)), ['uri-firmware']);
    settings[uri] = { model: '601' };
    client.notify('workspace/didChangeConfiguration', { settings: null });
    assert.deepEqual(codes(await client.next(uri)), ['no-xml-api']);
  });

  it('takes settings from a client that cannot be asked', async () => {
    client = await connect({ capabilities: {} });
    client.notify('workspace/didChangeConfiguration', { settings: { microbrowser: { firmware: '4.0' } } });
    assert.deepEqual(await client.open(uri, REDIAL), []);
  });

  it('names a bad setting, and checks all the same', async () => {
    client = await connect({ settingsOf: () => ({ model: '999' }) });
    const message = client.next('message');
    assert.deepEqual(codes(await client.open(uri, REDIAL)), ['uri-firmware']);
    assert.match(await message, /Unknown model "999"/);
  });

  it('completes, and survives a request that fails', async () => {
    client = await connect();
    await client.open(uri, '<html><a h');
    const log = client.next('log');
    assert.equal(await client.request('textDocument/completion', { textDocument }), null);
    assert.match(await log, /Failed on untitled:page/);
    const [item] = await client.request('textDocument/completion', { textDocument, position: at(0, 10) });
    assert.equal(edited('<html><a h', [item.textEdit]), '<html><a href="$0"');
  });

  it('offers quick fixes', async () => {
    client = await connect();
    const [{ range }] = await client.open(uri, '<html><br></html>');
    const params = { textDocument, range, context: { diagnostics: [] } };
    const [{ edit }] = await client.request('textDocument/codeAction', params);
    assert.equal(edited('<html><br></html>', edit.changes[uri]), '<html><br/></html>');
  });

  it('keeps errors in sight among thousands of hints', async () => {
    client = await connect();
    const diagnostics = await client.open(uri, `<html>${'<span/>'.repeat(2000)}& &</html>`);
    assert.equal(diagnostics.length, 1000);
    assert.deepEqual(codes(diagnostics.slice(0, 3)), ['raw-ampersand', 'raw-ampersand', 'too-many-tags']);
  });
});
