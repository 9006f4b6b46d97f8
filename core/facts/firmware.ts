export const FIRMWARE_IDS = ['3.1', '3.2', '3.3', '4.0'] as const;
export type FirmwareId = (typeof FIRMWARE_IDS)[number];

export type Priority = 'normal' | 'important' | 'high' | 'critical';

const PARTY_FIELDS = [
  'CalledPartyName',
  'CalledPartyDirNum',
  'CallingPartyName',
  'CallingPartyDirNum',
] as const;
export type CallField =
  | (typeof PARTY_FIELDS)[number]
  | 'CallReference'
  | 'CallState'
  | 'CallType'
  | 'UIAppearanceIndex'
  | 'CallDuration';

/** Everything in which firmware profiles differ. Code reads these fields and never compares ids. */
export interface Firmware {
  readonly id: FirmwareId;
  /** A real release of this profile, for the User-Agent and the device poll. */
  readonly version: string;
  /** For the device poll. The date and the boot loader's version have the right form, but are made up. */
  readonly built: string;
  readonly bootLoader: { readonly element: 'BootROMID' | 'UpdaterID'; readonly version: string };
  readonly userAgentSuffix: string;
  readonly lineKeyUris: number;
  /** Whether `LineN` in a `Tel:` URI must have exactly that case. */
  readonly telLineIsCaseSensitive: boolean;
  /** Whether `Tel:` takes `ext` and `postd`, and holds the call of a busy line. */
  readonly extendedTel: boolean;
  readonly softKeyNames: boolean;
  /** Whether `*` and `#` page up and down. */
  readonly pagingKeys: boolean;
  readonly jpeg: boolean;
  /** From lowest to highest. */
  readonly priorities: readonly Priority[];
  /** The priorities that each value of `apps.push.messageType` lets through. */
  readonly messageTypes: readonly (readonly Priority[])[];
  /** The size of a push, counted over the content of `Data` or over the whole request body. */
  readonly pushLimit: { readonly bytes: number; readonly of: 'data' | 'body' };
  readonly uriListInData: boolean;
  /** Whether the phone's web server also speaks HTTPS. */
  readonly https: boolean;
  /** Where the poll handlers are, the usual place first. */
  readonly pollFolders: readonly string[];
  /** Whether `apps.statePolling.responseMode` can put the result of a poll into the answer to it. */
  readonly pollToRequester: boolean;
  /** The children of `CallInfo`, in order. */
  readonly callFields: readonly CallField[];
  readonly hexCallReference: boolean;
  readonly configRoot: 'sip' | 'polycomConfig';
  /** Whether a parameter may have a model after its name, as in `mb.main.home.SPIP650`. */
  readonly modelSuffixes: boolean;
  /** Whether the phone asks its boot server for `<MAC>-web.cfg`. */
  readonly webOverrides: boolean;
  /** Factory values that differ from those of the profile. */
  readonly defaults?: Readonly<Record<string, string>>;
}

const SIP_3: Omit<Firmware, 'id' | 'version' | 'built'> = {
  bootLoader: { element: 'BootROMID', version: '4.1.2.0001' },
  userAgentSuffix: '',
  lineKeyUris: 36,
  telLineIsCaseSensitive: true,
  extendedTel: false,
  softKeyNames: false,
  pagingKeys: false,
  jpeg: false,
  priorities: ['normal', 'critical'],
  messageTypes: [[], ['critical'], ['normal'], ['normal', 'critical']],
  pushLimit: { bytes: 1024, of: 'data' },
  uriListInData: false,
  https: false,
  pollFolders: ['/polling/'],
  pollToRequester: false,
  callFields: ['CallState', 'CallType', ...PARTY_FIELDS, 'CallReference', 'CallDuration'],
  hexCallReference: false,
  configRoot: 'sip',
  modelSuffixes: false,
  webOverrides: false,
};

const UCS_4_PRIORITIES: readonly Priority[] = ['normal', 'important', 'high', 'critical'];

export const FIRMWARE: Readonly<Record<FirmwareId, Firmware>> = {
  '3.1': {
    ...SIP_3,
    id: '3.1',
    version: '3.1.2.0392',
    built: '05-Jan-09 10:15',
    pollFolders: ['/polling/', '/'],
  },
  '3.2': { ...SIP_3, id: '3.2', version: '3.2.3.1734', built: '01-Mar-10 12:00' },
  '3.3': {
    ...SIP_3,
    id: '3.3',
    version: '3.3.5.0247',
    built: '01-Jun-12 12:00',
    configRoot: 'polycomConfig',
    modelSuffixes: true,
  },
  '4.0': {
    id: '4.0',
    version: '4.0.15.1047',
    built: '01-Jul-20 12:00',
    bootLoader: { element: 'UpdaterID', version: '5.0.15.0001' },
    userAgentSuffix: ' Type/Application',
    lineKeyUris: 48,
    telLineIsCaseSensitive: false,
    extendedTel: true,
    softKeyNames: true,
    pagingKeys: true,
    jpeg: true,
    priorities: UCS_4_PRIORITIES,
    messageTypes: [[], ['normal'], ['important'], ['high'], ['critical'], UCS_4_PRIORITIES],
    pushLimit: { bytes: 2048, of: 'body' },
    uriListInData: true,
    https: true,
    pollFolders: ['/polling/'],
    pollToRequester: true,
    callFields: [
      'CallReference',
      'CallState',
      'CallType',
      'UIAppearanceIndex',
      ...PARTY_FIELDS,
      'CallDuration',
    ],
    hexCallReference: true,
    configRoot: 'polycomConfig',
    modelSuffixes: true,
    webOverrides: true,
  },
};

/** The API of every VVX release is that of profile 4.0. */
export const VVX_FIRMWARE: Firmware = {
  ...FIRMWARE['4.0'],
  version: '5.9.6.2327',
  defaults: { 'apps.push.secureTunnelRequired': '1' },
};

/** The oldest first. */
export const PROFILES: readonly Firmware[] = Object.values(FIRMWARE);

/** For table rows that name the profile in which something first appears. */
export function isAtLeast(firmware: Firmware, since: FirmwareId): boolean {
  return FIRMWARE_IDS.indexOf(firmware.id) >= FIRMWARE_IDS.indexOf(since);
}
