import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { until } from '../support/until';
import { openFile, problemsOf } from './harness/editor';

const run = vscode.commands.executeCommand;
const body = (content) => `<html><body>\n${content}\n</body></html>`;
const BROKEN = body('<a href="Key:Directories">Tea & cake</a>');
const AMPERSAND = [{ severity: 'Error', text: '&' }];
const expectState = (document, languageId, problems) =>
  until(() => assert.deepEqual([document.languageId, problemsOf(document)], [languageId, problems]), 20_000);

describe('which files are for phones', () => {
  afterEach(() => run('workbench.action.revertAndCloseActiveEditor'));

  it('gives a page our mode, until the user picks another', async () => {
    const page = await openFile('mode.html', BROKEN);
    await expectState(page, 'microbrowser', AMPERSAND);
    await vscode.languages.setTextDocumentLanguage(page, 'html');
    await vscode.window.activeTextEditor.edit((edit) => edit.insert(new vscode.Position(1, 0), '& '));
    await expectState(page, 'html', [...AMPERSAND, ...AMPERSAND]);
  });

  it('checks a template in its own mode', async () => {
    await expectState(await openFile('menu.php', `<?php $a = 1 & 2; ?>${BROKEN}`), 'php', AMPERSAND);
  });

  it('takes the word of the user, and takes it back', async () => {
    const page = await openFile('plain.html', body('Tea & cake'));
    await run('microbrowser.treatAsPhonePage');
    await expectState(page, 'microbrowser', AMPERSAND);
    await run('microbrowser.stopTreatingAsPhonePage');
    await expectState(page, 'html', []);
  });

  it('checks and fixes an untitled page', async () => {
    const page = await vscode.workspace.openTextDocument({ content: BROKEN, language: 'html' });
    await vscode.window.showTextDocument(page);
    await expectState(page, 'microbrowser', AMPERSAND);
    await run('microbrowser.fixAll');
    assert.equal(page.getText(), BROKEN.replace('&', '&amp;'));
  });

  it('follows a project file that appears', async () => {
    const page = await openFile('app/listed.html', body('Tea & cake'));
    const project = vscode.Uri.joinPath(page.uri, '..', 'microbrowser.json');
    await vscode.workspace.fs.writeFile(
      project,
      new TextEncoder().encode('{"version":1,"pages":["*.html"]}'),
    );
    await expectState(page, 'microbrowser', AMPERSAND);
  });
});
