/** The Node library of Microbrowser Studio. What this file declares keeps working in every later release. */

/** What every function takes. */
export interface CommonOptions {
  /** Where relative paths start, and `microbrowser.json` is looked for. The default is the working directory. */
  readonly cwd?: string;
  /** Hears what the command would print as a warning. */
  readonly onWarning?: (message: string) => void;
}

/** Which phone to emulate. Whatever is absent comes from `microbrowser.json`. */
export interface PhoneSettings extends CommonOptions {
  /** Such as `'4.0'`, or as the phone shows it. */
  readonly firmware?: string;
  /** Configuration or master files. Where several set a parameter, the first counts. */
  readonly config?: string | readonly string[];
  /** Parameters, which go over those of any file. */
  readonly set?: Readonly<Record<string, string | number>>;
}

export interface CheckOptions extends PhoneSettings {
  /** The text must work on each of them. */
  readonly model?: string | number | readonly (string | number)[];
  /** The file that the text stands for. Its name tells the language, and its folder is where links are looked up. */
  readonly file?: string;
  /** Checks it as a page of the idle display. */
  readonly idle?: boolean;
}

export interface Finding {
  readonly file: string;
  /** Lines and columns count from 1. */
  readonly line: number;
  readonly column: number;
  readonly rule: string;
  readonly severity: 'error' | 'warning' | 'info' | 'hint';
  readonly message: string;
}

/** Finds what `microbrowser lint` finds. Rejects when the text is nothing that a phone could be given. */
export function check(text: string | Uint8Array, options?: CheckOptions): Promise<Finding[]>;

export interface PhoneOptions extends PhoneSettings {
  readonly model?: string | number;
  /** The default is any free port. */
  readonly port?: number;
  /** Its own loopback address, such as `'127.0.0.11'`, which it listens on, posts from and reports. */
  readonly host?: string;
  /** Gives it one line with this number. The phones of one process that have an extension can call each other. */
  readonly extension?: string | number;
}

export interface Screen {
  readonly model: string;
  readonly width: number;
  readonly height: number;
  readonly view: 'browser' | 'idle' | 'call';
  readonly url: string | null;
  /** The visible text, with one entry for each drawn line. */
  readonly lines: readonly string[];
  /** One label for each physical key, which is empty for a blank key. */
  readonly softkeys: readonly string[];
  readonly focus: string | null;
  /** The line that the phone shows for an XML error or a failed fetch. */
  readonly error: string | null;
}

export interface SimulatedPhone {
  /** Where it takes pushes and polls. Unless it is configured otherwise, the user and the password are `Push`. */
  readonly url: string;
  /** Runs one line of a scenario, and waits for the loads that it starts. Rejects when the step fails. */
  step(line: string): Promise<void>;
  screen(): Screen;
  /** The whole LCD as a PNG file. */
  png(): Uint8Array;
  close(): Promise<void>;
}

/** Starts a simulated phone on loopback. It keeps the process alive until it is closed. */
export function startPhone(options?: PhoneOptions): Promise<SimulatedPhone>;

export interface AccessOptions extends CommonOptions {
  /** The default is the phone's user in `microbrowser.json`. */
  readonly user?: string;
  /** The default is the variable `MICROBROWSER_PASSWORD`. */
  readonly password?: string;
  /** How many seconds to wait for a phone. The default is 10. */
  readonly timeout?: number;
  /** For `https://`, the SHA-256 fingerprint of the only certificate to accept. */
  readonly trust?: string;
  /** For `https://`, lets the one phone use TLS 1.0. */
  readonly allowTls1?: boolean;
  readonly signal?: AbortSignal;
}

/** Give exactly one of `text`, `data`, `url` and `uris`. */
export interface PushOptions extends AccessOptions {
  /** Plain text to show. */
  readonly text?: string;
  /** The markup of a page, or a whole push message. */
  readonly data?: string;
  /** A path that the phone appends to `apps.push.serverRootURL`. */
  readonly url?: string;
  /** Internal URIs to run, such as `Key:Line1`. */
  readonly uris?: readonly string[];
  readonly priority?: 'normal' | 'important' | 'high' | 'critical';
  /** The model to check the push for, such as `'vvx'`. The default comes from `microbrowser.json`. */
  readonly model?: string | number;
  /** Sends a page even if it is not well-formed. */
  readonly force?: boolean;
}

export interface Delivery {
  /** As you named it. */
  readonly phone: string;
  readonly address: string;
  /** The phone accepted the push. A phone never says whether it went on to show it. */
  readonly delivered: boolean;
  /** Such as `refused`, `unreachable` or `timeout`. */
  readonly failure: string | null;
  /** When true, sending the push again may run it twice. */
  readonly mayHaveArrived: boolean;
  readonly status: number | null;
  readonly body: string | null;
  readonly message: string;
}

/** Resolves with one entry for each phone, also for those that fail. It rejects only before anything is sent. */
export function push(addresses: string | readonly string[], options: PushOptions): Promise<Delivery[]>;

/** Text by the name of its XML element. */
export type Fields = Readonly<Record<string, string>>;

/** An event, or the result of a poll. */
export interface Report {
  readonly kind: 'event' | 'call' | 'device' | 'network';
  /** Such as `IncomingCallEvent`. */
  readonly name: string;
  readonly fields: Fields;
  readonly lines: readonly { readonly fields: Fields; readonly calls: readonly Fields[] }[];
  readonly xml: string;
}

export interface PollOptions extends AccessOptions {
  /** For a phone that posts its result, as firmware 3.x does: the listener at its `apps.statePolling.URL`. */
  readonly listener?: Listener;
}

/** Rejects when the phone gives no result. */
export function poll(
  address: string,
  kind: 'call' | 'device' | 'network',
  options?: PollOptions,
): Promise<Report>;

export interface ListenOptions extends Pick<CommonOptions, 'onWarning'> {
  /** The default is any free port. */
  readonly port?: number;
  /** The default is loopback. Another address of this machine opens the listener to that network. */
  readonly host?: string;
}

export interface ReceivedReport extends Report {
  /** In ISO 8601. */
  readonly time: string;
  /** The IP address of the sender. */
  readonly from: string;
  readonly path: string;
}

/** `for await` gives each report, until the listener is closed. Up to 10,000 unread reports are kept. */
export interface Listener extends AsyncIterable<ReceivedReport> {
  readonly url: string;
  /** The oldest unread report. Rejects when none comes within `timeout` seconds, which is 10 by default. */
  next(options?: { readonly timeout?: number }): Promise<ReceivedReport>;
  close(): Promise<void>;
}

/** Takes the events and poll results that phones post. It keeps the process alive until it is closed. */
export function listen(options?: ListenOptions): Promise<Listener>;
