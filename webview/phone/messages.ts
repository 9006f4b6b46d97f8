import type { FirmwareId, KeyName } from '../../core/facts';
import type { Sound } from '../../core/media';
import type { FarEndAction, FarEndActionId, FarEndDetails } from '../../core/phone';
import type { Point } from '../../core/screen';
import type { FaceplateState } from '../faceplate/state';

/** Which of the phone's two browsers gets the page. */
export type BrowserKind = 'browser' | 'idle';

export type PanelAction =
  | 'askAddress'
  | 'reload'
  | 'reboot'
  | 'togglePin'
  | 'addPhone'
  | 'chooseConfig'
  | 'saveScreen'
  | 'showSource'
  | 'showOrigin'
  | 'setUpApp'
  | 'allModels'
  | 'copyCurl'
  | 'copyAddress'
  | 'console'
  | 'clearLog'
  | 'record'
  | 'addExpectation'
  | 'addScreenshot'
  | 'stopRecording'
  | 'discardRecording';

export interface PickerOption<Id extends string> {
  readonly id: Id;
  readonly label: string;
}

export interface Picker<Id extends string> {
  readonly choices: readonly PickerOption<Id>[];
  readonly chosen: Id;
}

export interface RecordingState {
  readonly lastStep: string;
}

export interface ToolbarState {
  readonly model: Picker<string>;
  readonly firmware: Picker<FirmwareId>;
  readonly browserKind: BrowserKind;
  readonly address: string;
  readonly configFiles: readonly string[];
  /** The number of problems in the received source. It is undefined when the phone has received nothing. */
  readonly problems: number | undefined;
  readonly isPinned: boolean;
  readonly recording: RecordingState | null;
}

export interface Notice {
  readonly severity: 'error' | 'warning' | 'info';
  readonly text: string;
  readonly remedy?: { readonly label: string; readonly action: PanelAction };
}

export interface Access {
  readonly address: string;
  readonly curl: string;
}

/** A further simulated phone, which the first can call. */
export interface Neighbour {
  readonly id: string;
  readonly name: string;
  readonly extension: string;
  readonly text: string;
  readonly softKeys: readonly string[];
  readonly frame: { readonly width: number; readonly height: number; readonly rgba: Uint8Array };
}

export type NeighbourInput =
  | { readonly type: 'softKey'; readonly index: number }
  | { readonly type: 'lcdClick'; readonly point: Point }
  /** Without a number, it calls the first phone. */
  | { readonly type: 'dial'; readonly number: string }
  /** The first phone calls it. */
  | { readonly type: 'ring' }
  | { readonly type: 'remove' };

export interface PhoneState {
  /** Null while the phone has no web server. */
  readonly access: Access | null;
  readonly toolbar: ToolbarState;
  readonly faceplate: FaceplateState;
  readonly notices: readonly Notice[];
  readonly farEndActions: readonly FarEndAction[];
  readonly neighbours: readonly Neighbour[];
}

export interface TrafficEntry {
  readonly id: number;
  readonly time: number;
  readonly message: string;
  /** The request and the response. A note has none. */
  readonly transcript: string | undefined;
  readonly failed: boolean;
}

export type ToPhoneView =
  /** The answer to `ready` has every part, and later ones only those that have changed. */
  | { readonly type: 'state'; readonly state: Partial<PhoneState> }
  | { readonly type: 'traffic'; readonly added: readonly TrafficEntry[]; readonly removed: readonly number[] }
  | { readonly type: 'sound'; readonly sound: Sound };

export type FromPhoneView =
  | { readonly type: 'ready' }
  | { readonly type: 'model'; readonly id: string }
  | { readonly type: 'firmware'; readonly id: FirmwareId }
  | { readonly type: 'browserKind'; readonly browserKind: BrowserKind }
  | { readonly type: 'open'; readonly address: string }
  | { readonly type: 'action'; readonly action: PanelAction }
  | { readonly type: 'press'; readonly key: KeyName }
  | { readonly type: 'text'; readonly text: string }
  | { readonly type: 'lcdClick'; readonly point: Point }
  | { readonly type: 'inspect'; readonly point: Point }
  | { readonly type: 'farEnd'; readonly id: FarEndActionId; readonly details?: FarEndDetails }
  | { readonly type: 'neighbour'; readonly id: string; readonly input: NeighbourInput };

export type SendFromPhoneView = (message: FromPhoneView) => void;
