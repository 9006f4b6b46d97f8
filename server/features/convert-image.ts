import { CodeActionKind, MessageType, ShowMessageNotification, type CodeAction } from 'vscode-languageserver';
import { InputError } from '../../core/base';
import { convertiblePath, convertLinkedImage, relinkImage, type Finding } from '../../core/checks';
import type { Feature } from '../feature';
import type { Snapshot } from '../snapshot';

const COMMAND = 'microbrowser.convertImage';

/** These are commands and no edits, because they write a file. That also keeps them out of "fix all". */
export function conversionActions({ document, context, source }: Snapshot, finding: Finding): CodeAction[] {
  const path = convertiblePath(document, finding);
  if (path === undefined) return [];
  const [only, ...others] = new Set(context.targets.map(({ model }) => model.name));
  const phones = only && others.length === 0 ? only : 'target models';
  return [false, true].map((dither) => {
    const title = `Convert to a ${dither ? 'dithered ' : ''}BMP for the ${phones}`;
    const command = { title, command: COMMAND, arguments: [source.uri, path, dither] };
    return { title, kind: CodeActionKind.QuickFix, command };
  });
}

export const convertImage: Feature = (connection, documents) => {
  async function writeBmp(snapshot: Snapshot, path: string, dither: boolean): Promise<string | undefined> {
    try {
      const { document, context, files } = snapshot;
      const { url, name, content } = await convertLinkedImage({ path, dither }, document, context, files);
      if (content) await documents.disk.write(url, content);
      return name;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const message = `Cannot convert the image. ${error.message}`;
      await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message });
      return undefined;
    }
  }

  documents.onCommand(COMMAND, async (uri: unknown, path: unknown, dither: unknown) => {
    if (typeof uri !== 'string' || typeof path !== 'string') return;
    const name = await documents.answer(uri, (snapshot) => writeBmp(snapshot, path, dither === true));
    if (!name) return;
    // The user may have typed during the conversion, so the edits are made for the text as it is now.
    await documents.answer(uri, (snapshot) => {
      const edits = relinkImage(snapshot.document, path, name).map((edit) => snapshot.textEditOf(edit));
      return connection.workspace.applyEdit({ changes: { [uri]: edits } });
    });
  });
  return {};
};
