import { hover as explain } from '../../core/editing';
import type { Feature } from '../feature';
import { markupContent } from './markup-content';

export const hover: Feature = (connection, documents) => {
  connection.onHover(({ textDocument, position }) =>
    documents.answer(textDocument.uri, async (snapshot) => {
      const found = await explain(
        snapshot.document,
        snapshot.offsetAt(position),
        snapshot.context,
        snapshot.files,
      );
      const formats = documents.client.textDocument?.hover?.contentFormat;
      return found
        ? { contents: markupContent(found.markdown, formats), range: snapshot.rangeOf(found) }
        : null;
    }),
  );
  return { hoverProvider: true };
};
