import * as vscode from 'vscode';
import { InputError } from '../../core/base';

/** The document that a command is about: the menu's resource, else the active editor's. */
export async function documentFor(resource: vscode.Uri | undefined): Promise<vscode.TextDocument> {
  if (resource) return vscode.workspace.openTextDocument(resource);
  const document = vscode.window.activeTextEditor?.document;
  if (!document) throw new InputError('Open a phone page first, or create one with New Phone App.');
  return document;
}

/** One spelling for each resource, the same as the core gets from resolving a link to it. */
export function urlOf(uri: vscode.Uri): string {
  return new URL(uri.toString()).href;
}

/** The file behind a page's URL, which may have a query or a fragment. */
export function fileAt(url: string): vscode.Uri {
  return vscode.Uri.parse(url).with({ query: '', fragment: '' });
}

export function openDocumentAt(url: string): vscode.TextDocument | undefined {
  const wanted = fileAt(url).toString();
  return vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === wanted);
}
