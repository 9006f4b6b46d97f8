import { LANGUAGE_ID } from '../../core/editing/messages';
import type { MarkupDocument } from '../../core/markup/document';
import type { Snapshot } from '../snapshot';
import type { Workspace } from '../workspace';

/** Like `workspace.answer`, for what a document in another language mode gets from that language's support. */
export function answerInOwnLanguage<T>(
  workspace: Workspace,
  uri: string,
  feature: (markup: MarkupDocument, snapshot: Snapshot) => T | undefined,
): Promise<T | null> {
  return workspace.answer(uri, (snapshot) => {
    const { document, source } = snapshot;
    if (source.languageId !== LANGUAGE_ID || !('markup' in document)) return null;
    return feature(document.markup, snapshot) ?? null;
  });
}
