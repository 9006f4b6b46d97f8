import type { TextDocumentPositionParams } from 'vscode-languageserver';
import { CLOSE_TAG_REQUEST } from '../../core/editing/messages';
import { closeTag } from '../../core/editing/tags';
import type { Feature } from '../feature';
import { answerInOwnLanguage } from './own-language';
import { snippetOf } from './snippet-syntax';

export const tagClosing: Feature = (connection, workspace) => {
  connection.onRequest(CLOSE_TAG_REQUEST, ({ textDocument, position }: TextDocumentPositionParams) =>
    answerInOwnLanguage(workspace, textDocument.uri, (markup, snapshot) => {
      const closing = closeTag(markup, snapshot.offsetAt(position));
      return closing && snapshot.textEditOf({ ...closing, text: snippetOf(closing) });
    }),
  );
  return {};
};
