import * as vscode from 'vscode';
import { withoutCredentials } from '../../core/base';
import { findModel, FIRMWARE, nearestTarget, resolveTarget, type FirmwareId } from '../../core/facts';
import type { BrowserKind } from '../../webview/phone/messages';
import { resolveRequest } from '../workspace/requested-page';
import type { Choices } from './choices';
import type { PortMemory } from './simulator';

const KEY = 'phone';
const PORT_KEY = 'phonePort';

/** The stored form of the choices. Users' workspaces hold it, so the names of its fields must not change. */
interface SavedChoices {
  readonly model: string;
  readonly firmware: FirmwareId;
  readonly file?: string;
  readonly address?: string;
  readonly display: BrowserKind;
  readonly configUrls?: readonly string[];
  readonly isPinned?: boolean;
}

export function saveChoices(
  storage: vscode.Memento,
  { target, requested, browserKind, configUrls, isPinned }: Choices,
): void {
  const saved: SavedChoices = {
    model: target.model.id,
    firmware: target.firmware.id,
    file: requested.file?.toString(),
    address: requested.address && withoutCredentials(requested.address),
    display: browserKind,
    configUrls: configUrls?.map((url) => withoutCredentials(url).replace(/\?[^#]*/, '')),
    isPinned,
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
    isPinned,
  } = storage.get<Partial<SavedChoices>>(KEY, {});
  return {
    target: nearestTarget(findModel(model) ?? resolveTarget().model, firmware && FIRMWARE[firmware]),
    requested: await resolveRequest({
      file: file === undefined ? undefined : vscode.Uri.parse(file),
      address,
    }),
    browserKind: display,
    configUrls,
    isPinned,
  };
}

export function savedPort(storage: vscode.Memento): PortMemory {
  return {
    recall: () => storage.get<number>(PORT_KEY),
    remember: (port) => void storage.update(PORT_KEY, port),
  };
}
