import {
  CompletionItemKind,
  InsertTextFormat,
  MarkupKind,
  type ClientCapabilities,
  type CompletionItem,
} from 'vscode-languageserver';
import { complete } from '../../core/editing/completion';
import type { Suggestion } from '../../core/editing/suggestion';
import type { Feature } from '../feature';
import type { Snapshot } from '../snapshot';

const KINDS: Readonly<Record<Suggestion['kind'], CompletionItemKind>> = {
  element: CompletionItemKind.Property,
  attribute: CompletionItemKind.Field,
  value: CompletionItemKind.EnumMember,
  uri: CompletionItemKind.Event,
};

const SUGGEST_AGAIN = { title: 'Suggest', command: 'editor.action.triggerSuggest' };

const escapeSnippet = (text: string): string => text.replace(/[$}\\]/g, '\\$&');

function itemOf(suggestion: Suggestion, snapshot: Snapshot, client: ClientCapabilities): CompletionItem {
  const { kind, label, doc, text, after = '', continues } = suggestion;
  const isSnippet = after !== '' && client.textDocument?.completion?.completionItem?.snippetSupport;
  const newText = isSnippet ? `${escapeSnippet(text)}$0${escapeSnippet(after)}` : text + after;
  return {
    label,
    kind: KINDS[kind],
    documentation: doc && { kind: MarkupKind.Markdown, value: doc },
    filterText: text,
    textEdit: { range: snapshot.rangeOf(suggestion), newText },
    insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    command: continues ? SUGGEST_AGAIN : undefined,
  };
}

export const completion: Feature = (connection, workspace) => {
  connection.onCompletion(({ textDocument, position }) =>
    workspace.answer(textDocument.uri, (snapshot) =>
      complete(snapshot.document, snapshot.offsetAt(position), snapshot.context).map((suggestion, index) => ({
        ...itemOf(suggestion, snapshot, workspace.client),
        sortText: String(index).padStart(4, '0'),
      })),
    ),
  );
  return { completionProvider: { triggerCharacters: ['<', '/', '"', "'", '=', ':'] } };
};
