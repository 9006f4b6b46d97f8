import { CompletionItemKind, InsertTextFormat, type CompletionItem } from 'vscode-languageserver';
import { completeWithFiles, withDefaults, type Suggestion } from '../../core/editing';
import type { Feature } from '../feature';
import type { Snapshot } from '../snapshot';
import type { OpenDocuments } from '../open-documents';
import { markupContent } from './markup-content';
import { snippetOf } from './snippet-syntax';

const KINDS: Readonly<Record<Suggestion['kind'], CompletionItemKind>> = {
  element: CompletionItemKind.Property,
  attribute: CompletionItemKind.Field,
  value: CompletionItemKind.EnumMember,
  uri: CompletionItemKind.Event,
  entity: CompletionItemKind.Constant,
  snippet: CompletionItemKind.Snippet,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
  step: CompletionItemKind.Keyword,
};

const SUGGEST_AGAIN = { title: 'Suggest', command: 'editor.action.triggerSuggest' };

function newTextOf(suggestion: Suggestion, takesSnippets: boolean): string {
  const { kind, text, after = '' } = suggestion;
  if (kind === 'snippet') return takesSnippets ? text : withDefaults(text);
  return takesSnippets ? snippetOf(suggestion) : text + after;
}

function itemOf(suggestion: Suggestion, snapshot: Snapshot, documents: OpenDocuments): CompletionItem {
  const { kind, label, detail, doc, text, filter = text, after, continues } = suggestion;
  const movesCursor = kind === 'snippet' || Boolean(after);
  const offered = documents.client.textDocument?.completion?.completionItem;
  const asSnippet = movesCursor && offered?.snippetSupport === true;
  return {
    label,
    detail,
    kind: KINDS[kind],
    documentation: doc && markupContent(doc, offered?.documentationFormat),
    filterText: filter,
    textEdit: { range: snapshot.rangeOf(suggestion), newText: newTextOf(suggestion, asSnippet) },
    insertTextFormat: asSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    command: continues && documents.hasCommand(SUGGEST_AGAIN.command) ? SUGGEST_AGAIN : undefined,
  };
}

export const completion: Feature = (connection, documents) => {
  connection.onCompletion(({ textDocument, position }) =>
    documents.answer(textDocument.uri, async (snapshot) => {
      const { document, context, files } = snapshot;
      const suggestions = await completeWithFiles(document, snapshot.offsetAt(position), context, files);
      return suggestions.map((suggestion, index) => ({
        ...itemOf(suggestion, snapshot, documents),
        sortText: String(index).padStart(4, '0'),
      }));
    }),
  );
  return { completionProvider: { triggerCharacters: ['<', '/', '"', "'", '=', ':', ';', '&'] } };
};
