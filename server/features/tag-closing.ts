import type { TextDocumentPositionParams } from 'vscode-languageserver';
import { CLOSE_TAG_REQUEST, closeTag } from '../../core/editing';
import type { Feature } from '../feature';
import { answerInOwnLanguage } from './own-language';
import { snippetOf } from './snippet-syntax';

export const tagClosing: Feature = (connection, documents) => {
  connection.onRequest(CLOSE_TAG_REQUEST, ({ textDocument, position }: TextDocumentPositionParams) =>
    answerInOwnLanguage(documents, textDocument.uri, (markup, snapshot) => {
      const closing = closeTag(markup, snapshot.offsetAt(position));
      return closing && snapshot.textEditOf({ ...closing, text: snippetOf(closing) });
    }),
  );
  return {};
};
