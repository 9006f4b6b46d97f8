import { FIRMWARE, FIRMWARE_IDS, type FirmwareId } from './firmware';

export type ParameterType = 'flag' | 'integer' | 'url' | 'address' | 'text' | 'password';

export interface Range {
  readonly min: number;
  /** Undefined when there is no upper bound. */
  readonly max?: number;
}

/** What a parameter takes, and what it is when blank or absent. */
export interface ValueFacts {
  readonly default: string;
  readonly range?: Range;
}

export interface Row extends ValueFacts {
  readonly type: ParameterType;
  /** The elements that hold it in a factory `sip.cfg`, below the root, joined by `/`. */
  readonly nesting: string;
  readonly description: string;
  readonly since?: FirmwareId;
  readonly unit?: 'seconds' | 'kB';
  /** Differences in single profiles. */
  readonly on?: Readonly<Partial<Record<FirmwareId, Partial<ValueFacts>>>>;
  /** What a value outside the range acts as, where that is not the default. */
  readonly invalidAs?: string;
  /** A value above 0 and below this acts as this. */
  readonly leastAboveZero?: number;
  /** True when the default is our assumption, and no known fact about the phones. */
  readonly defaultIsAssumed?: boolean;
}

const MAIN = 'microbrowser/main';
const IDLE = 'microbrowser/idleDisplay';
const LIMITS = 'microbrowser/limits';
const PUSH = 'applications/push';
const EVENTS = 'applications/telNotification';
const POLLING = 'applications/statePolling';

const OFF = { type: 'flag', default: '0' } as const;
const ON = { type: 'flag', default: '1' } as const;
const URL_VALUE = { type: 'url', default: '' } as const;
const PORT = { type: 'integer', range: { min: 1, max: 65535 } } as const;

const MESSAGE_TYPE_RANGES = Object.fromEntries(
  FIRMWARE_IDS.map((id) => [id, { range: { min: 0, max: FIRMWARE[id].messageTypes.length - 1 } }]),
);

const FURTHER_LISTENER = {
  ...URL_VALUE,
  since: '4.0',
  nesting: EVENTS,
  description: 'A further listener. It gets the same events as apps.telNotification.URL.',
} as const;

export const ROWS = {
  'mb.proxy': {
    type: 'address',
    default: '',
    nesting: 'microbrowser',
    description: 'The HTTP proxy that the browser goes through, as host:port. Without a port, 8080.',
  },
  'mb.main.home': {
    ...URL_VALUE,
    nesting: MAIN,
    description: 'The page that the Applications key and the Home soft key open.',
  },
  'mb.main.idleTimeout': {
    type: 'integer',
    unit: 'seconds',
    range: { min: 0, max: 600 },
    default: '0',
    on: { '4.0': { default: '40' } },
    nesting: MAIN,
    description: 'How long an untouched page stays up before the idle screen replaces it. 0 keeps it up.',
  },
  'mb.main.statusbar': {
    ...OFF,
    nesting: MAIN,
    description: 'Whether the browser has a bar for its status messages.',
  },
  'mb.main.autoBackKey': {
    ...ON,
    since: '3.2',
    nesting: MAIN,
    description: 'Whether the phone adds a Back soft key to pages. Changing it restarts the phone.',
  },
  'mb.idleDisplay.home': {
    ...URL_VALUE,
    nesting: IDLE,
    description: 'The page in the window of the idle screen. Blank means no page.',
  },
  'mb.idleDisplay.refresh': {
    type: 'integer',
    unit: 'seconds',
    range: { min: 0 },
    leastAboveZero: 5,
    default: '0',
    nesting: IDLE,
    description: 'How often the idle page is fetched again. 0 means never, and 1 to 4 act as 5.',
  },
  'mb.limits.nodes': {
    type: 'integer',
    range: { min: 1 },
    default: '256',
    defaultIsAssumed: true,
    nesting: LIMITS,
    description: 'How many tags of a page each browser reads. More than about 256 is not advised.',
  },
  'mb.limits.cache': {
    type: 'integer',
    unit: 'kB',
    range: { min: 1 },
    default: '200',
    defaultIsAssumed: true,
    nesting: LIMITS,
    description: 'How much the browser downloads for one page, images included.',
  },
  'apps.push.messageType': {
    type: 'integer',
    default: '0',
    on: MESSAGE_TYPE_RANGES,
    invalidAs: '2',
    nesting: PUSH,
    description:
      'Which priorities of push get through. 0 is none. Before firmware 4.0: 1 critical, 2 normal, 3 both. ' +
      'On 4.0: 1 normal, 2 important, 3 high, 4 critical, 5 all.',
  },
  'apps.push.serverRootURL': {
    ...URL_VALUE,
    nesting: PUSH,
    description: 'The absolute http or https URL that is put in front of pushed URLs and Play: paths.',
  },
  'apps.push.username': {
    type: 'text',
    default: '',
    nesting: PUSH,
    description: 'The user name that a push must authenticate with.',
  },
  'apps.push.password': {
    type: 'password',
    default: '',
    nesting: PUSH,
    description: 'The password that a push must authenticate with.',
  },
  'apps.push.alertSound': {
    ...OFF,
    since: '4.0',
    nesting: PUSH,
    description: 'Whether an arriving push makes a sound.',
  },
  'apps.push.secureTunnelEnabled': {
    ...ON,
    since: '4.0',
    nesting: PUSH,
    description: 'Whether the phone takes pushes over HTTPS too.',
  },
  'apps.push.secureTunnelPort': {
    ...PORT,
    default: '443',
    since: '4.0',
    nesting: PUSH,
    description: 'The port on which the phone takes HTTPS.',
  },
  'apps.push.secureTunnelRequired': {
    ...OFF,
    since: '4.0',
    nesting: PUSH,
    description: 'Whether pushes, and probably polls, are taken over HTTPS only.',
  },
  'apps.telNotification.URL': {
    ...URL_VALUE,
    nesting: EVENTS,
    description: 'The listener to which the phone posts its events.',
  },
  'apps.telNotification.incomingEvent': {
    ...OFF,
    nesting: EVENTS,
    description: 'Whether to post an event when a call comes in.',
  },
  'apps.telNotification.outgoingEvent': {
    ...OFF,
    nesting: EVENTS,
    description: 'Whether to post an event when the phone places a call.',
  },
  'apps.telNotification.offhookEvent': {
    ...OFF,
    nesting: EVENTS,
    description: 'Whether to post an event when the phone goes off hook.',
  },
  'apps.telNotification.onhookEvent': {
    ...OFF,
    nesting: EVENTS,
    description: 'Whether to post an event when the phone goes on hook.',
  },
  'apps.telNotification.callStateChangeEvent': {
    ...OFF,
    since: '4.0',
    nesting: EVENTS,
    description: 'Whether to post an event each time that a call enters another state.',
  },
  'apps.telNotification.lineRegistrationEvent': {
    ...OFF,
    since: '4.0',
    nesting: EVENTS,
    description: 'Whether to post an event when a line registers, and probably when it unregisters.',
  },
  'apps.telNotification.userLogInOutEvent': {
    ...OFF,
    since: '4.0',
    nesting: EVENTS,
    description: 'Whether to post an event when someone signs in to the phone or out of it.',
  },
  'apps.telNotification.1.URL': FURTHER_LISTENER,
  'apps.telNotification.2.URL': FURTHER_LISTENER,
  'apps.telNotification.3.URL': FURTHER_LISTENER,
  'apps.telNotification.4.URL': FURTHER_LISTENER,
  'apps.telNotification.5.URL': FURTHER_LISTENER,
  'apps.telNotification.6.URL': FURTHER_LISTENER,
  'apps.telNotification.7.URL': FURTHER_LISTENER,
  'apps.telNotification.8.URL': FURTHER_LISTENER,
  'apps.telNotification.9.URL': FURTHER_LISTENER,
  'apps.statePolling.URL': {
    ...URL_VALUE,
    nesting: POLLING,
    description: 'The listener to which the phone posts the result of a poll.',
  },
  'apps.statePolling.username': {
    type: 'text',
    default: '',
    nesting: POLLING,
    description: 'The user name that a poll must authenticate with.',
  },
  'apps.statePolling.password': {
    type: 'password',
    default: '',
    nesting: POLLING,
    description: 'The password that a poll must authenticate with.',
  },
  'apps.statePolling.responseMode': {
    ...ON,
    since: '4.0',
    nesting: POLLING,
    description:
      'With 0 the result of a poll comes in the response. With 1 it goes to apps.statePolling.URL.',
  },
  'dialplan.digitmap': {
    type: 'text',
    default: '[2-9]11|0T|011xxx.T|[0-1][2-9]xxxxxxxxx|[2-9]xxxxxxxxx|[2-9]xxxT',
    nesting: 'dialplan/digitmap',
    description:
      'The patterns that tell when a number dialled off hook is complete, and what to replace in it.',
  },
  'dialplan.digitmap.timeOut': {
    type: 'text',
    default: '3|3|3|3|3|3',
    nesting: 'dialplan/digitmap',
    description: 'How many seconds the phone waits for another digit, for each pattern of the digit map.',
  },
  'dialplan.impossibleMatchHandling': {
    type: 'integer',
    range: { min: 0, max: 2 },
    default: '0',
    nesting: 'dialplan',
    description:
      'What happens to digits that no pattern can match. 0 sends them, 1 refuses them, 2 waits for Send.',
  },
  'dialplan.removeEndOfDial': {
    ...ON,
    nesting: 'dialplan',
    description: 'Whether a # that ends the number is left out of it.',
  },
  'dialplan.applyToTelUriDial': {
    ...ON,
    since: '3.2',
    nesting: 'dialplan',
    description: 'Whether the replacements of the digit map apply to the number of a Tel: URI.',
  },
  'up.screenCapture.enabled': {
    ...OFF,
    since: '3.2',
    nesting: 'user_preferences',
    description:
      "Whether the phone's menu offers Screen Capture, which lets its web server give out the screen.",
  },
  'sec.tagSerialNo': {
    ...OFF,
    nesting: 'security',
    description: 'Whether the User-Agent carries the MAC address, so that an app can tell phones apart.',
  },
  'res.finder.sizeLimit': {
    type: 'integer',
    unit: 'kB',
    range: { min: 0 },
    default: '300',
    nesting: 'resource/finder',
    description: 'The size above which a Play: URI does not play its file.',
  },
  'httpd.enabled': {
    ...ON,
    nesting: 'HTTPD',
    description: "Whether the phone's web server runs. Push and polling probably need it.",
  },
  'httpd.cfg.enabled': {
    ...ON,
    nesting: 'HTTPD/cfg',
    description: 'Whether the phone serves its settings pages.',
  },
  'httpd.cfg.port': {
    ...PORT,
    default: '80',
    nesting: 'HTTPD/cfg',
    description: 'The port of the settings pages, and probably of push and polling.',
  },
} as const satisfies Record<string, Row>;
