import { NOT_DRAWN, TARGET_MODELS, type Rect } from '../../core/facts';
import { clickableRects } from '../../core/phone';
import { regionsOf } from '../../core/screen';
import type { Notice, PhoneState, TrafficEntry } from '../../webview/phone/messages';
import { entryForLog } from '../timeline/entries';
import { shortAddress } from '../workspace/address';
import { workspaceFolderUrls } from '../workspace/folders';
import { noticesOf } from './choices';
import { fileName } from './configuration';
import { neighboursOf } from './neighbours';
import type { PreviewSession } from './session';
import type { NumberedEntry } from './traffic';

const SHOWN_OMISSIONS = 3;
const MODEL_CHOICES = TARGET_MODELS.map(({ id, name }) => ({ id, label: name }));

export function panelState(
  session: PreviewSession,
  problems: number | undefined,
  highlights: readonly Rect[],
): PhoneState {
  const { phone, choices } = session;
  const { model, firmware } = phone.target;
  const screen = phone.screen();
  const url = screen.view === 'call' ? session.received?.url : screen.url;
  return {
    access: session.simulator.access ?? null,
    toolbar: {
      model: { choices: MODEL_CHOICES, chosen: model.id },
      firmware: { choices: model.firmware.map((id) => ({ id, label: id })), chosen: firmware.id },
      browserKind: choices.browserKind,
      address: shortAddress(url ?? '', workspaceFolderUrls()),
      configFiles: choices.configuration.urls.map(fileName),
      problems,
      isPinned: choices.isPinned ?? false,
      recording: session.recording ? { lastStep: session.recording.lastStep } : null,
    },
    faceplate: {
      model,
      lineLabels: regionsOf(phone.target).lines,
      screen,
      indicators: phone.indicators(),
      highlights,
      clickable: clickableRects(phone),
    },
    notices: [
      ...(model.hasMicrobrowser
        ? []
        : [{ severity: 'info', text: `${NOT_DRAWN} Calls, pushes, polls and events work.` } as const]),
      ...failureNotices(session, problems !== undefined),
      ...omissionNotices(session),
      ...noticesOf(choices),
    ],
    farEndActions: phone.farEndActions(),
    neighbours: neighboursOf(session.office),
  };
}

export function trafficEntry({ id, entry }: NumberedEntry): TrafficEntry {
  const { raw, failed = false } = entryForLog('', entry);
  return { id, time: entry.time, message: shortened(entry.message), transcript: raw, failed };
}

/** Names the files in a message as the address bar does. */
function shortened(message: string): string {
  return workspaceFolderUrls().reduce((text, folder) => text.replaceAll(folder, ''), message);
}

function failureNotices({ phone: { failure } }: PreviewSession, hasSource: boolean): Notice[] {
  if (failure === null) return [];
  const remedy: Notice['remedy'] = hasSource
    ? { label: 'Show Source', action: 'showOrigin' }
    : { label: 'Try Again', action: 'reload' };
  return [{ severity: 'error', text: shortened(failure), remedy }];
}

function omissionNotices({ phone }: PreviewSession): Notice[] {
  const omissions = (phone.page ?? phone.idleWindow)?.page.omissions ?? [];
  const texts = omissions.slice(0, SHOWN_OMISSIONS).map(shortened);
  if (omissions.length > texts.length)
    texts.push(`And ${omissions.length - texts.length} more, under Traffic.`);
  return texts.map((text) => ({ severity: 'warning', text }));
}
