import * as vscode from 'vscode';
import { withoutCredentials } from '../../core/base';
import { findModel, FIRMWARE, nearestTarget, resolveTarget, type FirmwareId } from '../../core/facts';
import type { Display } from '../../webview/phone/messages';
import { findSubject } from '../workspace/requested-page';
import type { Choices } from './choices';

const KEY = 'phone';

interface Saved {
  readonly model: string;
  readonly firmware: FirmwareId;
  readonly file?: string;
  readonly address?: string;
  readonly display: Display;
  readonly configUrls?: readonly string[];
}

export function saveChoices(
  storage: vscode.Memento,
  { target, subject, display, configUrls }: Choices,
): void {
  const saved: Saved = {
    model: target.model.id,
    firmware: target.firmware.id,
    file: subject.file?.toString(),
    address: subject.address && withoutCredentials(subject.address),
    display,
    configUrls,
  };
  if (JSON.stringify(saved) !== JSON.stringify(storage.get(KEY))) void storage.update(KEY, saved);
}

export async function loadChoices(storage: vscode.Memento): Promise<Choices> {
  const {
    model = '',
    firmware,
    file,
    address,
    display = 'browser',
    configUrls,
  } = storage.get<Partial<Saved>>(KEY, {});
  return {
    target: nearestTarget(findModel(model) ?? resolveTarget().model, firmware && FIRMWARE[firmware]),
    subject: await findSubject({ file: file === undefined ? undefined : vscode.Uri.parse(file), address }),
    display,
    configUrls,
  };
}
