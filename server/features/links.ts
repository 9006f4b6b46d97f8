import { linksOf } from '../../core/editing/links';
import type { Feature } from '../feature';

export const links: Feature = (connection, workspace) => {
  connection.onDocumentLinks(({ textDocument }) =>
    workspace.answer(textDocument.uri, async (snapshot) => {
      const found = await linksOf(snapshot.document, snapshot.context.url, snapshot.files);
      return found.map((link) => ({ range: snapshot.rangeOf(link), target: link.target }));
    }),
  );
  return { documentLinkProvider: {} };
};
