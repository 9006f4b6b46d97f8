import { MarkupKind } from 'vscode-languageserver';
import { hover as explain } from '../../core/editing';
import type { Feature } from '../feature';

export const hover: Feature = (connection, documents) => {
  connection.onHover(({ textDocument, position }) =>
    documents.answer(textDocument.uri, async (snapshot) => {
      const found = await explain(
        snapshot.document,
        snapshot.offsetAt(position),
        snapshot.context,
        snapshot.files,
      );
      return found
        ? { contents: { kind: MarkupKind.Markdown, value: found.markdown }, range: snapshot.rangeOf(found) }
        : null;
    }),
  );
  return { hoverProvider: true };
};
