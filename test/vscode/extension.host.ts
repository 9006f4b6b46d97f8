import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import manifest from '../../package.json';
import { until } from '../support/until';
import { openFile, problemsOf } from './harness/editor';

const body = (content) => `<html><body>\n${content}\n</body></html>`;
const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);

describe('the extension', () => {
  afterEach(() => vscode.commands.executeCommand('workbench.action.closeAllEditors'));

  it('starts by itself for a phone page, and has every command that it declares', async () => {
    await openFile('start.html', body('<a href="Key:Directories">Directory</a>'));
    await until(() =>
      assert.ok(vscode.extensions.getExtension(`${manifest.publisher}.${manifest.name}`).isActive),
    );
    const registered = await vscode.commands.getCommands();
    assert.deepEqual(
      manifest.contributes.commands.filter(({ command }) => !registered.includes(command)),
      [],
    );
  });

  it('checks a phone page in an .html file, and leaves a web page alone', async () => {
    const web = await openFile('web.html', body('<p>Tea & cake</p>'));
    const phone = await openFile('phone.html', body('<a href="Key:Directories">Tea & cake</a>'));
    await until(() => assert.deepEqual(problemsOf(phone), [{ severity: 'Error', text: '&' }]));
    assert.deepEqual(problemsOf(web), []);
  });

  it('completes the names of keys', async () => {
    const link = '<a href="Key:';
    const { uri } = await openFile('keys.html', body(`${link}">Key</a><a href="Key:Directories">Names</a>`));
    const cursor = new vscode.Position(1, link.length);
    await until(async () => {
      const { items } = await vscode.commands.executeCommand(
        'vscode.executeCompletionItemProvider',
        uri,
        cursor,
      );
      assert.match(items.map(({ label }) => label.label ?? label).join(' '), /\bDirectories\b/);
    });
  });

  it('opens one preview beside the editor, however often it is asked', async () => {
    const { uri } = await openFile('preview.html', body('Hello'));
    await vscode.commands.executeCommand('microbrowser.preview', uri);
    await vscode.commands.executeCommand('microbrowser.preview', uri);
    await until(() => {
      assert.deepEqual(
        tabs().map(({ label, group }) => [label, group.viewColumn]),
        [
          ['preview.html', 1],
          ['SoundPoint IP 650', 2],
        ],
      );
    });
  });
});
