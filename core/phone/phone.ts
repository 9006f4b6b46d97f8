import type { Settings } from '../config/settings';
import type { Target } from '../facts/target';
import type { KeyName } from '../facts/uris';
import type { Clock } from '../ports';
import type { Push } from '../protocol/push-message';
import type { FrameBuffer } from '../screen/frame-buffer';
import type { OpenPage } from './browser/open-page';
import { PhoneContext, type PhoneOptions } from './context';
import type { Identity } from './identity';
import { IdleBrowser } from './idle-browser';
import { Lcd } from './lcd';
import type { LogEntry } from './log';
import type { PushOutcome } from './push/queue';
import type { Screen } from './screen';
import { Switchboard } from './switchboard';
import type { CallChange } from './telephone/calls';
import type { Telephone } from './telephone/telephone';

type Unsubscribe = () => void;

/** An emulated phone. Its methods return at once; `settled` waits for the loads that they start. */
export class Phone {
  private readonly context: PhoneContext;
  private readonly board: Switchboard;
  private readonly idleBrowser: IdleBrowser;
  private readonly lcd: Lcd;

  constructor(options: PhoneOptions) {
    this.context = new PhoneContext(options);
    this.board = new Switchboard(this.context);
    this.idleBrowser = new IdleBrowser(this.context);
    this.lcd = new Lcd(this.context, this.board, this.idleBrowser);
    const idlePage = this.settings.text('mb.idleDisplay.home');
    if (idlePage !== '') this.idleBrowser.open(idlePage);
  }

  get target(): Target {
    return this.context.target;
  }

  get settings(): Settings {
    return this.context.settings;
  }

  get clock(): Clock {
    return this.context.clock;
  }

  get identity(): Identity {
    return this.context.identity;
  }

  /** Lines and calls, and the far end's side of them. */
  get telephone(): Telephone {
    return this.board.telephone;
  }

  /** The main browser's page, while that is on the screen. */
  get page(): Pick<OpenPage, 'page' | 'layout' | 'view' | 'focusIndex'> | undefined {
    return this.board.view === 'browser' ? this.board.browser.current : undefined;
  }

  /** Whether the last soft key is More. */
  get hasMoreSoftKeys(): boolean {
    return this.board.softKeys().at(-1)?.isMore ?? false;
  }

  /** The latest entries, oldest first. */
  get logEntries(): readonly LogEntry[] {
    return this.context.log.entries;
  }

  open(url: string): void {
    this.board.browser.navigator.go({ url });
    this.board.showBrowser();
  }

  openIdle(url: string): void {
    this.idleBrowser.open(url);
    this.board.hideBrowser();
  }

  /** Loads both browsers' pages again, keeping scroll position, focus and input, with no busy state. */
  reloadInPlace(): void {
    this.board.browser.navigator.reloadInPlace();
    this.idleBrowser.reload();
  }

  /** Becomes another model or firmware, keeping pages and calls, and the parameters unless given. */
  setTarget(target: Target, parameters?: ReadonlyMap<string, string>): void {
    this.context.retarget(target, parameters);
    this.context.track(this.board.browser.navigator.retarget());
    this.context.track(this.idleBrowser.retarget());
    this.board.noteActivity();
  }

  press(key: KeyName): void {
    this.board.press(key);
  }

  /** Types into the focused field without multi-tap, or dials. Returns false when nothing takes the text. */
  type(text: string): boolean {
    const typed = this.board.type(text);
    if (!typed) this.log('Ignored typing: the focus is not on a text field.');
    return typed;
  }

  receivePush(push: Push): PushOutcome {
    return this.board.pushes.receive(push);
  }

  screen(): Screen {
    return this.lcd.screen();
  }

  /** Drawn anew on each call. */
  frame(): FrameBuffer {
    return this.lcd.frame();
  }

  /** Called once after each action or load that may have changed the screen. */
  onChange(listener: () => void): Unsubscribe {
    return this.context.changes.add(listener);
  }

  onLog(listener: (entry: LogEntry) => void): Unsubscribe {
    return this.context.log.listeners.add(listener);
  }

  onCall(listener: (change: CallChange) => void): Unsubscribe {
    return this.telephone.calls.listeners.add(listener);
  }

  /** Gets the file of each `Play:` URI. */
  onSound(listener: (file: Uint8Array) => void): Unsubscribe {
    return this.board.speaker.listeners.add(listener);
  }

  log(message: string): void {
    this.context.log.note(message);
  }

  /** Resolves when nothing is loading. It does not wait for timers. */
  settled(): Promise<void> {
    return this.context.settled();
  }

  /** Ends its requests and timers. */
  dispose(): void {
    this.context.dispose();
  }
}
