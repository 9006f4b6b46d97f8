import * as vscode from 'vscode';
import type { Rect } from '../../core/facts/displays';
import { MODELS } from '../../core/facts/models';
import { regionsOf } from '../../core/screen/telephone/regions';
import type { Notice, PhoneState } from '../../webview/phone/messages';
import { urlOf } from '../documents';
import { shortAddress } from './address';
import { fileName } from './configuration';
import type { Session } from './session';

const MODEL_CHOICES = MODELS.map(({ id, name }) => ({ id, label: name }));

export function workspaceFolderUrls(): string[] {
  return (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => urlOf(uri).replace(/\/?$/, '/'));
}

export function panelState(
  session: Session,
  problems: number | undefined,
  highlights: readonly Rect[],
): PhoneState {
  const { phone, setup } = session;
  const { model, firmware } = phone.target;
  const screen = phone.screen();
  return {
    toolbar: {
      model: { choices: MODEL_CHOICES, chosen: model.id },
      firmware: { choices: model.firmware.map((id) => ({ id, label: id })), chosen: firmware.id },
      display: setup.display,
      address: shortAddress(screen.url ?? '', workspaceFolderUrls()),
      configFiles: setup.configuration.urls.map(fileName),
      problems,
    },
    faceplate: {
      model,
      lineLabels: regionsOf(phone.target).lines,
      screen,
      rgba: phone.frame().rgba,
      indicators: phone.indicators(),
      highlights,
    },
    notices: [...failureNotices(session, problems !== undefined), ...session.notices],
    farEndActions: phone.farEndActions(),
  };
}

function failureNotices({ phone: { failure } }: Session, hasSource: boolean): Notice[] {
  if (failure === null) return [];
  const remedy: Notice['remedy'] = hasSource
    ? { label: 'Show Source', action: 'showSource' }
    : { label: 'Try Again', action: 'reload' };
  return [{ severity: 'error', text: failure, remedy }];
}
