import { SymbolKind, type DocumentSymbol, type SymbolInformation } from 'vscode-languageserver';
import { folds, linkedNames, outline, type OutlineItem } from '../../core/editing';
import type { Feature } from '../feature';
import type { Snapshot } from '../snapshot';
import { answerInOwnLanguage } from './own-language';

const KINDS: Readonly<Record<OutlineItem['kind'], SymbolKind>> = {
  container: SymbolKind.Struct,
  text: SymbolKind.String,
  link: SymbolKind.Interface,
  image: SymbolKind.File,
  field: SymbolKind.Field,
  key: SymbolKind.Event,
};

function symbolOf(item: OutlineItem, snapshot: Snapshot): DocumentSymbol {
  return {
    name: item.name,
    detail: item.detail,
    kind: KINDS[item.kind],
    range: snapshot.rangeOf(item),
    selectionRange: snapshot.rangeOf(item.nameSpan),
    children: item.children.map((child) => symbolOf(child, snapshot)),
  };
}

function flatten(symbols: readonly DocumentSymbol[], uri: string): SymbolInformation[] {
  return symbols.flatMap(({ name, detail = '', kind, range, children = [] }) => [
    { name: `${name} ${detail}`.trim(), kind, location: { uri, range } },
    ...flatten(children, uri),
  ]);
}

/** Outline, folding and linked editing. */
export const structure: Feature = (connection, documents) => {
  connection.onDocumentSymbol(({ textDocument: { uri } }) =>
    answerInOwnLanguage(documents, uri, (markup, snapshot) => {
      const symbols = outline(markup).map((item) => symbolOf(item, snapshot));
      const nests = documents.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
      return nests ? symbols : flatten(symbols, uri);
    }),
  );
  connection.onFoldingRanges(({ textDocument }) => answerInOwnLanguage(documents, textDocument.uri, folds));
  connection.languages.onLinkedEditingRange(({ textDocument, position }) =>
    answerInOwnLanguage(documents, textDocument.uri, (markup, snapshot) => {
      const names = linkedNames(markup, snapshot.offsetAt(position));
      return names && { ranges: names.map((name) => snapshot.rangeOf(name)), wordPattern: '[\\w:.-]+' };
    }),
  );
  return { documentSymbolProvider: true, foldingRangeProvider: true, linkedEditingRangeProvider: true };
};
