import { LANGUAGE_ID } from '../../core/editing';
import type { MarkupDocument } from '../../core/markup';
import type { Snapshot } from '../snapshot';
import type { OpenDocuments } from '../open-documents';

/** Like `workspace.answer`, for what a document in another language mode gets from that language's support. */
export function answerInOwnLanguage<T>(
  documents: OpenDocuments,
  uri: string,
  feature: (markup: MarkupDocument, snapshot: Snapshot) => T | undefined,
): Promise<T | null> {
  return documents.answer(uri, (snapshot) => {
    const { document, source } = snapshot;
    if (source.languageId !== LANGUAGE_ID || !('markup' in document)) return null;
    return feature(document.markup, snapshot) ?? null;
  });
}
