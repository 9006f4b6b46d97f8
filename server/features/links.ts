import { linksOf } from '../../core/editing';
import type { Feature } from '../feature';

export const links: Feature = (connection, documents) => {
  connection.onDocumentLinks(({ textDocument }) =>
    documents.answer(textDocument.uri, async (snapshot) => {
      const found = await linksOf(snapshot.document, snapshot.context.url, snapshot.files);
      return found.map((link) => ({ range: snapshot.rangeOf(link), target: link.target }));
    }),
  );
  return { documentLinkProvider: {} };
};
