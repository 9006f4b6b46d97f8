import * as vscode from 'vscode';
import { hidePasswords, hideQuotedPasswords, InputError, messageOf } from '../../core/base';
import type { Target } from '../../core/facts';
import { encodePng, type Bitmap } from '../../core/media';
import type { RollCallEntry } from '../../core/remote';
import { plainText } from '../base/commands';
import { saveFile } from '../workspace/save-file';

export interface Difference {
  readonly captured: Bitmap;
  readonly drawn: Bitmap;
  /** Undefined when the two differ in size. */
  readonly difference: Bitmap | undefined;
  readonly page: Uint8Array;
  /** What it was drawn for. */
  readonly target: Target;
  /** What the phone says that it is. */
  readonly device: RollCallEntry | undefined;
}

const PASSWORD_FIELD = /<input\b[^<>]*\btype\s*=\s*["']?password[^<>]*>/gi;

/** Writes a new folder into the workspace, or into one that the user chooses. */
export async function saveDifference({
  captured,
  drawn,
  difference,
  page,
  target,
  device,
}: Difference): Promise<void> {
  const parent =
    vscode.workspace.workspaceFolders?.[0]?.uri ??
    (await vscode.window.showOpenDialog({ canSelectFolders: true, canSelectFiles: false }))?.[0];
  if (!parent) return;
  const time = new Date().toISOString().replace(/\D/g, '');
  const folder = vscode.Uri.joinPath(parent, `phone-difference-${time.slice(0, 8)}-${time.slice(8)}`);
  const facts = {
    drawnFor: { model: target.model.name, firmware: target.firmware.id },
    reportedByPhone: { model: device?.model ?? null, firmware: device?.firmware ?? null },
  };
  const files = {
    'phone.png': encodePng(captured),
    'emulator.png': encodePng(drawn),
    ...(difference && { 'difference.png': encodePng(difference) }),
    'page.xhtml': withoutPasswords(page),
    'phone.json': Buffer.from(`${JSON.stringify(facts, undefined, 2)}\n`),
  };
  try {
    await vscode.workspace.fs.createDirectory(folder);
    for (const [name, content] of Object.entries(files))
      await saveFile(vscode.Uri.joinPath(folder, name), content);
  } catch (error) {
    throw new InputError(`Cannot save the report: ${messageOf(error)}`);
  }
  void vscode.window.showInformationMessage(
    plainText(
      `Saved ${vscode.workspace.asRelativePath(folder)}. Look for private names in it, and attach it to an issue.`,
    ),
  );
}

/** Each byte is taken as a character, so that the page keeps its encoding, and any fault in it. */
function withoutPasswords(page: Uint8Array): Uint8Array {
  const text = Buffer.from(page)
    .toString('latin1')
    .replace(PASSWORD_FIELD, (field) => field.replace(/(?<=\bvalue\s*=\s*)(["']).*?\1/gis, '""'));
  return Buffer.from(hideQuotedPasswords(hidePasswords(text)), 'latin1');
}
