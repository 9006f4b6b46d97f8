import type { Screen } from '../../core/phone/screen';
import type { KeyName } from '../../core/facts/uris';

export interface ModelChoice {
  readonly id: string;
  readonly label: string;
}

export interface PhoneState {
  readonly models: readonly ModelChoice[];
  readonly screen: Screen;
  /** The LCD, four bytes for each pixel. */
  readonly rgba: Uint8Array;
}

export interface ToPhoneView {
  readonly type: 'state';
  readonly state: PhoneState;
}

export type FromPhoneView =
  | { readonly type: 'ready' }
  | { readonly type: 'model'; readonly id: string }
  | { readonly type: 'press'; readonly key: KeyName };
