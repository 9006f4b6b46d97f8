import type { Sound } from '../media/audio/sound';
import type { Settings } from '../config/settings';
import type { Target } from '../facts/target';
import type { KeyName } from '../facts/uris';
import type { Element } from '../markup/tree';
import type { Clock } from '../base/ports';
import type { PollKind } from '../protocol/reports/polls';
import type { FrameBuffer } from '../media/frame-buffer';
import type { MenuView } from '../screen/telephone/menu';
import { Account } from './account';
import type { OpenPage } from './browser/open-page';
import { PhoneContext, type PhoneOptions } from './context';
import type { Identity } from './identity';
import { IdleBrowser } from './idle-browser';
import { Lcd } from './lcd';
import { Listeners } from '../base/listeners';
import type { LogEntry } from './log';
import type { ReceivedPage } from './pages/page';
import type { IncomingPush, PushOutcome } from './push/queue';
import { Reporter } from './reports/reporter';
import type { Screen } from './screen';
import { KeyRouter } from './key-router';
import type { CallChange } from './telephone/calls';
import {
  actAsFarEnd,
  possibleFarEndActions,
  type FarEndAction,
  type FarEndActionId,
  type FarEndDetails,
} from './telephone/far-end';
import { indicatorsOf, type Indicators } from './telephone/indicators';
import type { Telephone } from './telephone/telephone';
import type { Secrets } from './web/secrets';
import type { WebRequest } from './web/web-client';

type Unsubscribe = () => void;

/** What a reboot replaces. */
interface Parts {
  readonly context: PhoneContext;
  readonly keyRouter: KeyRouter;
  readonly idleBrowser: IdleBrowser;
  readonly lcd: Lcd;
  readonly reporter: Reporter;
}

/** An emulated phone. Its methods return at once; `settled` waits for the loads that they start. */
export class Phone {
  private readonly callListeners = new Listeners<[CallChange]>();
  private readonly pushListeners = new Listeners<[IncomingPush]>();
  private parts: Parts;
  /** An idle page that the host chose, in place of `mb.idleDisplay.home`. */
  private chosenIdlePage: string | undefined;

  constructor(options: PhoneOptions) {
    this.parts = this.boot(new PhoneContext(options));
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
    return this.keyRouter.telephone;
  }

  /** The lock, and who is signed in. */
  get account(): Account {
    return new Account(this.context, this.parts.reporter);
  }

  /** The main browser's page, while that is on the screen. */
  get page(): Pick<OpenPage, 'page' | 'layout' | 'view' | 'focusIndex' | 'routeTo'> | undefined {
    return this.keyRouter.view === 'browser' ? this.keyRouter.browser.current : undefined;
  }

  /** The idle window, while it is on the screen. */
  get idleWindow(): ReturnType<IdleBrowser['window']> {
    return this.keyRouter.view === 'idle' && !this.keyRouter.dialog ? this.idleBrowser.window() : undefined;
  }

  /** For each physical soft key, the element that declared it. */
  get softKeySources(): (Element | undefined)[] {
    return this.keyRouter.softKeys().map((key) => key?.element);
  }

  /** The phone's own menu, while one is on the screen. */
  get menu(): MenuView | undefined {
    return this.keyRouter.dialog?.view();
  }

  /** Why the page on the screen did not load. */
  get failure(): string | null {
    return this.keyRouter.view === 'browser'
      ? this.keyRouter.browser.current.page.failure
      : this.idleBrowser.failure;
  }

  /** The labels in full, where `screen()` has what fits on the keys. */
  get softKeyLabels(): string[] {
    return this.parts.lcd.labels();
  }

  /** Whether the last soft key is More. */
  get hasMoreSoftKeys(): boolean {
    return this.keyRouter.softKeys().at(-1)?.isMore ?? false;
  }

  /** The latest entries, oldest first. */
  get logEntries(): readonly LogEntry[] {
    return this.context.log.entries;
  }

  /** The last page that either browser asked for, before any redirect. It may hold passwords. */
  get lastRequest(): WebRequest | undefined {
    return this.context.lastRequest;
  }

  /** The passwords that the phone has seen. */
  get secrets(): Secrets {
    return this.context.log.secrets;
  }

  /** What each browser last received. */
  receivedPages(): ReceivedPage[] {
    const pages = [this.keyRouter.browser.current.page.received('main'), this.idleBrowser.received];
    return pages.filter((page) => page !== undefined);
  }

  open(url: string): void {
    this.keyRouter.browser.navigator.go({ url });
    this.keyRouter.showBrowser();
  }

  openIdle(url: string): void {
    this.chosenIdlePage = url;
    this.idleBrowser.open(url);
    this.keyRouter.hideBrowser();
  }

  /** Undoes `openIdle`. */
  restoreIdle(): void {
    if (this.chosenIdlePage === undefined) return;
    this.chosenIdlePage = undefined;
    this.idleBrowser.close();
    this.startIdlePage(this.context, this.idleBrowser);
  }

  /** Loads one browser's page again, or both, keeping scroll position, focus and input, with no busy state. */
  reloadInPlace(which?: 'browser' | 'idle'): void {
    if (which !== 'idle') this.keyRouter.browser.navigator.reloadInPlace();
    if (which !== 'browser') this.idleBrowser.reload();
  }

  /** Becomes another model or firmware, keeping pages and calls, and the parameters unless given. */
  setTarget(target: Target, parameters?: ReadonlyMap<string, string>): void {
    this.context.retarget(target, parameters);
    this.context.track(this.keyRouter.browser.navigator.retarget());
    this.context.track(this.idleBrowser.retarget());
    this.keyRouter.noteActivity();
  }

  /** Sets parameters over the configured ones, with no reboot. They last until the next call of this. */
  override(values: ReadonlyMap<string, string>): void {
    this.context.override(values);
  }

  /** Forgets pages, history, cookies, calls and queued pushes. It keeps the parameters unless given. */
  reboot(parameters = this.context.parameters): void {
    const { context, target, telephone } = this;
    if (context.isDisposed) return;
    this.parts.reporter.announceLines('LineUnregistrationEvent');
    context.halt();
    this.log('Rebooted.');
    this.parts = this.boot(new PhoneContext({ ...context.options, target, parameters }, context));
    for (const before of telephone.calls.all) this.callListeners.emit({ before, after: undefined });
    this.context.changed();
  }

  /** What the other party can do now. */
  farEndActions(): FarEndAction[] {
    return possibleFarEndActions(this.telephone);
  }

  /** When that is not possible now, it logs and returns the reason. */
  actAsFarEnd(id: FarEndActionId, details: FarEndDetails = {}): string | undefined {
    const obstacle = actAsFarEnd(this.telephone, id, details);
    if (obstacle !== undefined) this.log(obstacle);
    this.context.changed();
    return obstacle;
  }

  indicators(): Indicators {
    return indicatorsOf(this.telephone, this.target.model);
  }

  scrollTo(y: number): void {
    if (this.keyRouter.view === 'browser' && this.keyRouter.browser.current.scrollTo(y))
      this.context.changed();
  }

  press(key: KeyName): void {
    this.keyRouter.press(key);
  }

  /** Types into the focused field without multi-tap, or dials. Returns false when nothing takes the text. */
  type(text: string): boolean {
    const typed = this.keyRouter.type(text);
    if (!typed) this.log('Ignored typing: the focus is not on a text field.');
    return typed;
  }

  receivePush(push: IncomingPush): PushOutcome {
    this.pushListeners.emit(push);
    return this.keyRouter.pushes.receive(push);
  }

  /** Once the phone has settled: why the latest push was queued or dropped, or shows an error. */
  get pushSetback(): string | undefined {
    return this.keyRouter.pushes.setback;
  }

  /** The XML that a poll would give now. */
  pollResult(kind: PollKind): string {
    return this.parts.reporter.pollResult(kind);
  }

  /** Returns the result if it belongs in the answer to the poll, and otherwise posts it. */
  answerPoll(kind: PollKind): string | undefined {
    return this.parts.reporter.answerPoll(kind);
  }

  screen(): Screen {
    return this.parts.lcd.screen();
  }

  /** Drawn anew on each call. */
  frame(): FrameBuffer {
    return this.parts.lcd.frame();
  }

  /** Called once after each action or load that may have changed the screen. */
  onChange(listener: () => void): Unsubscribe {
    return this.context.changes.add(listener);
  }

  onLog(listener: (entry: LogEntry) => void): Unsubscribe {
    return this.context.log.listeners.add(listener);
  }

  onCall(listener: (change: CallChange) => void): Unsubscribe {
    return this.callListeners.add(listener);
  }

  /** Called before the phone looks at a push, so also for one that it refuses. */
  onPush(listener: (push: IncomingPush) => void): Unsubscribe {
    return this.pushListeners.add(listener);
  }

  /** Gets the XML of every event that the firmware has, also of those that the configuration does not send. */
  onEvent(listener: (xml: string) => void): Unsubscribe {
    return this.context.events.add(listener);
  }

  /** Gets the sound of each `Play:` URI, and the alert of a push. */
  onSound(listener: (sound: Sound) => void): Unsubscribe {
    return this.context.sounds.add(listener);
  }

  log(message: string): void {
    this.context.log.note(message);
  }

  /** Resolves when nothing is loading or being posted, also at the other ends of calls. It does not wait for timers. */
  async settled(): Promise<void> {
    await this.context.settled();
    await this.context.exchange.settled();
    await this.context.settled();
  }

  /** The answers to its events and poll results that `settled` has stopped waiting for. */
  get lateAnswers(): Promise<unknown>[] {
    return this.context.outbox.awaitedAnswers;
  }

  /** Ends its requests and timers. */
  dispose(): void {
    this.context.dispose();
  }

  private get context(): PhoneContext {
    return this.parts.context;
  }

  private get keyRouter(): KeyRouter {
    return this.parts.keyRouter;
  }

  private get idleBrowser(): IdleBrowser {
    return this.parts.idleBrowser;
  }

  private boot(context: PhoneContext): Parts {
    const keyRouter = new KeyRouter(context, this.reboot.bind(this));
    keyRouter.telephone.calls.listeners.add((change) => {
      this.callListeners.emit(change);
    });
    const reporter = new Reporter(context, keyRouter.telephone);
    reporter.announceLines('LineRegistrationEvent');
    // The exchange listens last, so that this phone has reported a change before the other end answers to it.
    context.disposal.add(context.exchange.register(keyRouter.telephone));
    const idleBrowser = new IdleBrowser(context);
    this.startIdlePage(context, idleBrowser);
    return { context, keyRouter, idleBrowser, reporter, lcd: new Lcd(context, keyRouter, idleBrowser) };
  }

  private startIdlePage({ settings }: PhoneContext, idleBrowser: IdleBrowser): void {
    const url = this.chosenIdlePage ?? settings.text('mb.idleDisplay.home');
    if (url !== '') idleBrowser.open(url);
  }
}
