import { FIRMWARE, FIRMWARE_IDS, isAtLeast, type Firmware, type FirmwareId } from './firmware';

/** The content type under which a phone runs a list of internal URIs. */
export const URI_LIST_TYPE = 'application/x-com-polycom-spipx';

type KeyRow = readonly [name: string, since: FirmwareId, description: string];

const NAMED_KEYS = [
  ['DialPadStar', '3.1', 'Presses * on the dial pad.'],
  ['DialPadPound', '3.1', 'Presses # on the dial pad.'],
  ['VolDown', '3.1', 'Turns the volume down one step.'],
  ['VolUp', '3.1', 'Turns the volume up one step.'],
  ['Headset', '3.1', 'Presses the headset key.'],
  ['Handsfree', '3.1', 'Presses the speakerphone key.'],
  ['Mute', '3.1', 'Mutes or unmutes the microphone during a call.'],
  ['Messages', '3.1', 'Opens the Messages menu.'],
  ['Applications', '3.1', 'Presses the Applications key.'],
  ['Directories', '3.1', 'Opens the Directories menu.'],
  ['Setup', '3.1', 'Opens the settings menu.'],
  ['ArrowUp', '3.1', 'Presses the up arrow.'],
  ['ArrowDown', '3.1', 'Presses the down arrow.'],
  ['ArrowLeft', '3.1', 'Presses the left arrow.'],
  ['ArrowRight', '3.1', 'Presses the right arrow.'],
  ['Select', '3.1', 'Presses the Select key.'],
  ['Backspace', '3.1', 'Presses the Delete key.'],
  ['DoNotDisturb', '3.1', 'Turns Do Not Disturb on or off.'],
  ['Menu', '4.0', 'Presses the Menu key.'],
  ['Conference', '4.0', 'Presses the Conference key.'],
  ['Transfer', '4.0', 'Presses the Transfer key.'],
  ['Redial', '4.0', 'Calls the last number again.'],
  ['Hold', '4.0', 'Presses the Hold key.'],
  ['Status', '4.0', 'Opens the Status menu.'],
  ['CallList', '4.0', 'Opens the call lists.'],
] as const satisfies readonly KeyRow[];

type KeyGroup = 'Line' | 'DialPad' | 'SoftKey';

/** One name per key, whatever a firmware calls it. */
export type KeyName = (typeof NAMED_KEYS)[number][0] | `${KeyGroup}${number}`;

export interface Key {
  readonly name: KeyName;
  readonly since: FirmwareId;
  readonly description: string;
  /** Set on `Line7`, `DialPad7` and their kin. */
  readonly numbered?: { readonly group: KeyGroup; readonly number: number };
  /** Documented spellings, oldest first. Every firmware that has the key takes all of them, and `name`. */
  readonly spellings: readonly (readonly [spelling: string, since: FirmwareId])[];
}

const SPELLINGS: Partial<Record<KeyName, Key['spellings']>> = {
  Mute: [
    ['Mute', '3.1'],
    ['MicMute', '3.2'],
  ],
  ArrowDown: [
    ['ArrowDwn', '3.1'],
    ['ArrowDown', '3.2'],
  ],
  CallList: [['Call List', '4.0']],
};

/** No model has more, although later firmware names a fifth. */
export const MOST_PHYSICAL_SOFT_KEYS = 4;

function key(name: KeyName, since: FirmwareId, description: string): Key {
  return { name, since, description, spellings: SPELLINGS[name] ?? [[name, since]] };
}

function numberedKeys(group: KeyGroup, label: string, first: number, lastOn: (f: Firmware) => number): Key[] {
  const keys: Key[] = [];
  for (const id of FIRMWARE_IDS) {
    for (let number = first + keys.length; number <= lastOn(FIRMWARE[id]); number++) {
      const name = `${group}${String(number)}` as KeyName;
      keys.push({ ...key(name, id, `Presses ${label} ${String(number)}.`), numbered: { group, number } });
    }
  }
  return keys;
}

export const KEYS: readonly Key[] = [
  ...NAMED_KEYS.map(([name, since, description]) => key(name, since, description)),
  ...numberedKeys('DialPad', 'dial pad key', 0, () => 9),
  ...numberedKeys('SoftKey', 'soft key', 1, (firmware) =>
    isAtLeast(firmware, '4.0') ? 5 : MOST_PHYSICAL_SOFT_KEYS,
  ),
  ...numberedKeys('Line', 'line key', 1, (firmware) => firmware.lineKeyUris),
];

const KEY_BY_SPELLING = new Map(
  KEYS.flatMap((row) =>
    [row.name, ...row.spellings.map(([spelling]) => spelling)].map((name) => [name.toLowerCase(), row]),
  ),
);

/** Takes any spelling of any firmware, in any case. */
export function findKey(name: string): Key | undefined {
  return KEY_BY_SPELLING.get(name.toLowerCase());
}

const DIAL_PAD_SYMBOLS: Partial<Record<KeyName, string>> = { DialPadStar: '*', DialPadPound: '#' };

/** The digit, `*` or `#` on a key of the dial pad. Undefined for any other key. */
export function dialPadCharacter(name: KeyName): string | undefined {
  const numbered = findKey(name)?.numbered;
  return numbered?.group === 'DialPad' ? String(numbered.number) : DIAL_PAD_SYMBOLS[name];
}

export function keysOf(firmware: Firmware): Key[] {
  return KEYS.filter(({ since }) => isAtLeast(firmware, since));
}

/** How to write the key after `Key:` on that firmware. */
export function spellingOf({ name, spellings }: Key, firmware: Firmware): string {
  return spellings.findLast(([, since]) => isAtLeast(firmware, since))?.[0] ?? name;
}

/** What can follow `SoftKey:`. `asUriSince` is the first firmware that documents it outside a soft key. */
export const BROWSER_ACTIONS = [
  { name: 'Home', asUriSince: '4.0', description: 'Loads the home page, `mb.main.home`.' },
  { name: 'Back', asUriSince: '3.1', description: 'Returns to the previous page.' },
  { name: 'Exit', asUriSince: '3.1', description: 'Leaves the browser.' },
  { name: 'Cancel', asUriSince: '3.1', description: 'Cancels what is in progress.' },
  { name: 'Refresh', asUriSince: '3.1', description: 'Loads this page again.' },
  { name: 'Fetch', asUriSince: '4.0', description: 'Loads the URL that follows the semicolon.' },
  { name: 'Reset', asUriSince: '3.1', description: 'Resets the fields of the enclosing form.' },
  { name: 'Submit', asUriSince: '3.1', description: 'Submits the enclosing form.' },
] as const satisfies readonly { name: string; asUriSince: FirmwareId; description: string }[];

export type BrowserAction = (typeof BROWSER_ACTIONS)[number]['name'];

/** A documented value of `<softkey action>`, with the label that the key gets when it names none. */
export interface SoftKeyAction {
  readonly action: `SoftKey:${BrowserAction}` | `Key:${KeyName}`;
  readonly label: string;
  readonly since: FirmwareId;
}

export const SOFT_KEY_ACTIONS: readonly SoftKeyAction[] = [
  { action: 'SoftKey:Home', label: 'Home', since: '3.1' },
  { action: 'SoftKey:Back', label: 'Back', since: '3.1' },
  { action: 'SoftKey:Exit', label: 'Exit', since: '3.1' },
  { action: 'SoftKey:Refresh', label: 'Refresh', since: '3.1' },
  { action: 'SoftKey:Fetch', label: 'Fetch', since: '3.1' },
  { action: 'SoftKey:Reset', label: 'Reset', since: '3.1' },
  { action: 'SoftKey:Submit', label: 'Submit', since: '3.1' },
  { action: 'SoftKey:Cancel', label: 'Cancel', since: '4.0' },
  { action: 'Key:VolDown', label: 'VolDown', since: '3.1' },
  { action: 'Key:VolUp', label: 'VolUp', since: '3.1' },
  { action: 'Key:DoNotDisturb', label: 'Do not disturb', since: '3.1' },
  { action: 'Key:Headset', label: 'Headset', since: '3.1' },
  { action: 'Key:Handsfree', label: 'Hands-free', since: '3.1' },
  { action: 'Key:Messages', label: 'Messages', since: '3.1' },
  { action: 'Key:Applications', label: 'Applications', since: '3.1' },
  { action: 'Key:Mute', label: 'Mute', since: '3.1' },
  { action: 'Key:Directories', label: 'Directories', since: '3.1' },
  { action: 'Key:Menu', label: 'Menu', since: '4.0' },
  { action: 'Key:Setup', label: 'Setup', since: '4.0' },
];

/** Default labels that a later firmware changed, oldest first. */
export const RELABELLED_ACTIONS: readonly SoftKeyAction[] = [
  { action: 'Key:VolDown', label: 'VolDwn', since: '3.2' },
];

export const CALL_VERBS = [
  'Answer',
  'Reject',
  'Ignore',
  'EndCall',
  'Hold',
  'Resume',
  'Conference',
  'MicMute',
] as const;

export type CallVerb = (typeof CALL_VERBS)[number];

/** What can stand before the colon of an internal URI. */
export const URI_TYPES = [
  { name: 'Key', since: '3.1', description: 'Presses a key of the phone.' },
  { name: 'SoftKey', since: '3.1', description: 'Runs a browser action while the browser is on screen.' },
  { name: 'Tel', since: '3.1', description: 'Calls a number. Add `;Line2` to choose the line.' },
  { name: 'Play', since: '3.1', description: 'Plays a WAV file found under `apps.push.serverRootURL`.' },
  { name: 'Action', since: '4.0', description: '`Action:UpdateConfig` reads the configuration again.' },
  { name: 'CallAction', since: '4.0', description: 'Acts on one call. Polycom does not document it.' },
] as const satisfies readonly { name: string; since: FirmwareId; description: string }[];

export type UriType = (typeof URI_TYPES)[number]['name'];
