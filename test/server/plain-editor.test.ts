import 'tsx';
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { useSandbox } from '../cli/harness';
import { connect } from './client';

const URI = 'untitled:a';
const TEXT = '<html><p>A & B</p></html>';
const at = (character) => ({ textDocument: { uri: URI }, position: { line: 0, character } });

describe('the server, for an editor that offers nothing', () => {
  const sandbox = useSandbox();
  let editor;
  afterEach(() => editor.dispose());

  it('sends plain text', async () => {
    editor = await connect({ capabilities: {} });
    await editor.open(URI, TEXT);
    const { contents } = await editor.request('textDocument/hover', at(7));
    assert.equal(contents.kind, 'plaintext');
    assert.match(contents.value, /^A paragraph/);
    const docs = (await editor.request('textDocument/completion', at(7))).flatMap(
      (item) => item.documentation ?? [],
    );
    assert.ok(
      docs.length > 0 && docs.every(({ kind, value }) => kind === 'plaintext' && !value.includes('`')),
    );
  });

  it('sends fixes as commands, which do nothing to a later text', async () => {
    editor = await connect({ capabilities: {} });
    const [{ range }] = await editor.open(URI, TEXT);
    const params = { textDocument: { uri: URI }, range, context: { diagnostics: [] } };
    const commands = await editor.request('textDocument/codeAction', params);
    assert.ok(commands.every(({ command, edit }) => typeof command === 'string' && !edit));
    const edit = editor.next('edit');
    assert.equal(await editor.request('workspace/executeCommand', commands[0]), true);
    assert.match((await edit).changes[URI][0].newText, /amp;/);
    await editor.change(URI, { text: ` ${TEXT}` });
    void editor.next('edit');
    assert.equal(await editor.request('workspace/executeCommand', commands[0]), false);
  });

  it('takes rootUri for the folder of the workspace', async () => {
    const menu = '<html><a href="sub/a.html">A</a><softkey index="1" action="SoftKey:Exit"/></html>';
    sandbox.write({ 'menu.html': menu, 'sub/a.html': TEXT });
    editor = await connect({ capabilities: {}, rootUri: pathToFileURL(sandbox.cwd).href });
    const [{ code }] = await editor.open(pathToFileURL(sandbox.path('sub/a.html')).href, TEXT, 'html');
    assert.equal(code, 'raw-ampersand');
  });

  it('refuses requests after shutdown', async () => {
    editor = await connect({ capabilities: {} });
    await editor.open(URI, TEXT);
    await editor.request('shutdown', undefined);
    await assert.rejects(editor.request('textDocument/hover', at(7)), { code: -32600 });
  });
});
