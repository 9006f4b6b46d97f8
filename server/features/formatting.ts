import type { DocumentFormattingParams, Range, TextEdit } from 'vscode-languageserver';
import { format } from '../../core/editing';
import type { Feature } from '../feature';
import { answerInOwnLanguage } from './own-language';

export const formatting: Feature = (connection, documents) => {
  const answer = (
    { textDocument, options }: DocumentFormattingParams,
    lines?: Range,
  ): Promise<TextEdit[] | null> =>
    answerInOwnLanguage(documents, textDocument.uri, (_, snapshot) => {
      const indent = options.insertSpaces ? ' '.repeat(options.tabSize) : '\t';
      const range = lines && { start: snapshot.offsetAt(lines.start), end: snapshot.offsetAt(lines.end) };
      return format(snapshot.document, { indent, range }, snapshot.context).map((edit) =>
        snapshot.textEditOf(edit),
      );
    });
  connection.onDocumentFormatting((params) => answer(params));
  connection.onDocumentRangeFormatting((params) => answer(params, params.range));
  return { documentFormattingProvider: true, documentRangeFormattingProvider: true };
};
