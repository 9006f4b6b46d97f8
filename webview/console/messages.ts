import type { FirmwareId, Priority } from '../../core/facts';
import type { Bitmap } from '../../core/media';
import type { PollKind } from '../../core/protocol';

/** Only what is `saved` can be edited or removed here. */
export type PhoneOrigin = 'simulated' | 'saved' | 'project';

/** The outcome of something that the user asked for, in words that can be shown as they are. */
export interface ActionStatus {
  readonly state: 'busy' | 'good' | 'warning' | 'bad';
  readonly message: string;
}

export interface PhoneForm {
  readonly name: string;
  readonly address: string;
  /** Blank when it is to be asked for with the password. */
  readonly user: string;
  readonly pollUser: string;
}

export interface GroupForm {
  readonly name: string;
  /** The ids of its phones. */
  readonly members: readonly string[];
}

/** Phones and groups never share an id. The panel's phone is first, and has no address until it is open. */
export interface PhoneRow extends PhoneForm {
  readonly id: string;
  readonly origin: PhoneOrigin;
  /** The model's name, when it is known. */
  readonly model: string | undefined;
  readonly firmware: FirmwareId | undefined;
  /** The fingerprint of the certificate that the user trusts for it. */
  readonly fingerprint: string | undefined;
  /** The result of the last connection test. */
  readonly status: ActionStatus | undefined;
}

export interface GroupRow extends GroupForm {
  readonly id: string;
  readonly origin: PhoneOrigin;
}

export interface DirectoryState {
  readonly phones: readonly PhoneRow[];
  readonly groups: readonly GroupRow[];
  /** Why phones are missing, such as an unreadable store or Restricted Mode. */
  readonly problems: readonly string[];
}

export interface Draft {
  /** The text is a page, a path below the server root, or one URI a line. */
  readonly kind: 'data' | 'url' | 'uri';
  readonly priority: Priority;
  readonly text: string;
}

export interface DraftProblem {
  readonly severity: 'error' | 'warning' | 'info' | 'hint';
  readonly message: string;
  /** Offsets in the draft's text. */
  readonly start: number;
  readonly end: number;
}

export interface DraftReview {
  /** What the draft was checked for, such as "SoundPoint IP 650, firmware 3.1". */
  readonly checkedFor: string;
  /** The priorities that every recipient has, from lowest to highest. */
  readonly priorities: readonly Priority[];
  /** The size, with the tightest limit among the recipients. The limit is undefined when none applies. */
  readonly size: { readonly bytes: number; readonly limit: number | undefined };
  readonly problems: readonly DraftProblem[];
  /** The picture of the draft on a phone. Only a page has one. */
  readonly preview: (Bitmap & { readonly text: string }) | undefined;
}

export interface HistoryRow {
  readonly id: string;
  readonly time: number;
  /** The names of the recipients. */
  readonly to: string;
  readonly draft: Draft;
  readonly status: ActionStatus;
}

export interface DeliveryRow {
  readonly phone: string;
  readonly name: string;
  /** `not shown` is a push that the phone has accepted, but that is known not to have done its work. */
  readonly state: 'waiting' | 'delivered' | 'not shown' | 'failed' | 'cancelled';
  readonly message: string;
  /** The requests and their responses. In a large group only the rows with a problem have it. */
  readonly transcript?: string;
  /** Such a push is left out of a retry, unless the user asks for it. */
  readonly mayHaveArrived: boolean;
}

/** The latest push, to one phone or many. */
export interface DeliveryState {
  readonly to: string;
  readonly running: boolean;
  readonly rows: readonly DeliveryRow[];
}

export interface FieldTable {
  readonly title: string;
  readonly rows: readonly (readonly [name: string, value: string])[];
}

export interface PollState {
  readonly phone: string;
  readonly kind: PollKind;
  /** Set while it repeats. */
  readonly everySeconds: number | undefined;
  readonly status: ActionStatus;
  /** The latest answer, which stays while the next one is awaited. */
  readonly answer:
    { readonly time: number; readonly tables: readonly FieldTable[]; readonly xml: string } | undefined;
}

/** The latest poll of a group. */
export interface RollCallState {
  readonly group: string;
  readonly status: ActionStatus;
  readonly columns: readonly string[];
  /** Those with a problem come first. */
  readonly rows: readonly { readonly cells: readonly string[]; readonly problem: string | undefined }[];
}

/** A phone's own screen, beside our drawing of the latest push to it. */
export interface ScreensState {
  readonly phone: string;
  readonly status: ActionStatus;
  readonly captured?: Bitmap;
  readonly drawn?: Bitmap;
  readonly difference?: Bitmap;
}

export interface TimelineEntry {
  /** Rises with each entry. */
  readonly id: number;
  readonly time: number;
  /** A `note` is a line of the simulated phone's log, such as why a push did not show. */
  readonly kind: 'event' | 'poll' | 'http' | 'note';
  /** The phone's name, or else its address. */
  readonly phone: string;
  readonly summary: string;
  readonly failed: boolean;
  readonly tables: readonly FieldTable[];
  /** The XML, or the request and the response. It may be empty. */
  readonly raw: string;
  /** Entries that take one another's place all have the id of the first of them here. */
  readonly replaces?: number;
}

export interface LoginQuestion {
  /** The phone's name and address, or the number of phones. */
  readonly about: string;
  readonly purpose: 'push' | 'poll' | 'capture';
  /** Where the phone has this user name and this password. */
  readonly sources: { readonly user: string; readonly password: string };
  /** The user name to start with. Undefined when each phone has its own, so that only the password is needed. */
  readonly user: string | undefined;
  /** Whether the same login can be taken for polls too, or the stored one for pushes in place of a new one. */
  readonly offer: 'also for polls' | 'push login' | undefined;
  /** Why the phone has refused the last answer. */
  readonly refusal?: string;
}

export type LoginAnswer =
  { readonly user: string; readonly password: string; readonly isAlsoForPolls?: boolean } | 'push login';

/** The host keeps this many entries, and so should the page. */
export const TIMELINE_LENGTH = 2000;

export type ToConsoleView =
  | { readonly type: 'directory'; readonly directory: DirectoryState }
  /** Answers `savePhone` and `saveGroup`, with the id or with the reason why nothing was saved. */
  | { readonly type: 'saved'; readonly id: string }
  | { readonly type: 'notSaved'; readonly message: string }
  /** Answered by `login`. The form stays open while the login is tested, until this comes without a question. */
  | { readonly type: 'askLogin'; readonly question: LoginQuestion | undefined }
  | { readonly type: 'review'; readonly review: DraftReview }
  /** Newest first. */
  | { readonly type: 'history'; readonly rows: readonly HistoryRow[] }
  | { readonly type: 'delivery'; readonly delivery: DeliveryState }
  /** Replaces the last poll of that phone only. */
  | { readonly type: 'poll'; readonly poll: PollState }
  | { readonly type: 'rollCall'; readonly rollCall: RollCallState }
  | { readonly type: 'screens'; readonly screens: ScreensState }
  /** Oldest first. */
  | { readonly type: 'timeline'; readonly entries: readonly TimelineEntry[]; readonly replace: boolean }
  /** Where phones are to send events and poll results. Undefined while nothing listens. */
  | { readonly type: 'listener'; readonly url: string | undefined };

/** `to` is the id of a phone or a group. Confirmations are asked for by the host. */
export type FromConsoleView =
  | { readonly type: 'ready' }
  /** Without an id, it adds one. */
  | { readonly type: 'savePhone'; readonly id: string | undefined; readonly form: PhoneForm }
  | { readonly type: 'saveGroup'; readonly id: string | undefined; readonly form: GroupForm }
  | { readonly type: 'remove'; readonly id: string }
  | { readonly type: 'test'; readonly phone: string }
  | { readonly type: 'setLogin'; readonly to: string }
  /** Without an answer, the user has backed out. */
  | { readonly type: 'login'; readonly answer: LoginAnswer | undefined }
  | { readonly type: 'trustCertificate'; readonly phone: string }
  /** Also forgets the trusted certificate. */
  | { readonly type: 'forgetLogins'; readonly to: string }
  /** Sent after `ready`, and on each change of the draft or the recipient. Answered by `review`. */
  | { readonly type: 'draft'; readonly to: string; readonly draft: Draft }
  | { readonly type: 'push'; readonly to: string; readonly draft: Draft }
  | { readonly type: 'copyCurl'; readonly to: string; readonly draft: Draft }
  | { readonly type: 'cancel' }
  | { readonly type: 'retry' }
  | { readonly type: 'resend'; readonly id: string }
  | { readonly type: 'copyHistoryCurl'; readonly id: string }
  | { readonly type: 'clearHistory' }
  /** Replaces the poll that is running. */
  | { readonly type: 'poll'; readonly phone: string; readonly kind: PollKind; readonly everySeconds?: number }
  | { readonly type: 'stopPolling' }
  | { readonly type: 'rollCall'; readonly group: string }
  | { readonly type: 'capture'; readonly phone: string }
  | { readonly type: 'reportDifference' }
  /** Lets the user choose the address at which real phones reach this machine. */
  | { readonly type: 'listen' }
  | { readonly type: 'clearTimeline' }
  | { readonly type: 'copy'; readonly text: string };
