import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import { InputError, isWebUrl } from '../../core/base';
import { FIRMWARE, nearestTarget, resolveTarget, type Firmware, type FirmwareId } from '../../core/facts';
import type { Phone, ReceivedPage } from '../../core/phone';
import { localForms } from '../../core/project';
import type { Display } from '../../webview/phone/messages';
import { Turns } from '../base/task-queue';
import { pageFiles } from '../workspace/page-files';
import {
  displayFor,
  findSubject,
  mayChangeServedPage,
  projectFileOf,
  type Wish,
} from '../workspace/requested-page';
import { setUp, type Choices, type Setup } from './choices';
import { parametersOf, readConfiguration } from './configuration';
import { FileWatch } from './file-watch';
import { Recording } from './recording';
import { Simulator } from './simulator';

/** One emulated phone, kept in step with the user's choices and files. */
export class Session {
  readonly simulator: Simulator;
  readonly phone: Phone;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly watch = new FileWatch(this.followFiles.bind(this));
  private readonly saves = vscode.workspace.onDidSaveTextDocument(this.followSave.bind(this));
  /** A model that cannot run it gets the nearest, and the next model gets this one again. */
  private wantedFirmware: Firmware;
  private readonly turns = new Turns();
  private isDisposed = false;
  private recorded: Recording | undefined;

  static async start(choices: Choices): Promise<Session> {
    return new Session(await setUp(choices));
  }

  private constructor(private current: Setup) {
    const files = this.watch.through(pageFiles(() => this.current.subject.file, this.watch.cache));
    const options = {
      target: current.target,
      parameters: this.parameters(),
      files,
      localForms: (url: string, form: string | undefined) =>
        localForms(this.current.subject.project, files)(url, form),
      readConfiguration: this.readConfigurationAgain.bind(this),
    };
    this.wantedFirmware = current.target.firmware;
    this.simulator = new Simulator(options, current.certificates.pems, () => {
      this.changed.fire();
    });
    this.simulator.respect(current.configuration.values);
    this.phone = this.simulator.phone;
    this.phone.onChange(() => {
      this.changed.fire();
    });
    this.openSubject();
  }

  get setup(): Setup {
    return this.current;
  }

  /** While there is one, input goes through it, and the phone does not follow files or other choices. */
  get recording(): Recording | undefined {
    return this.recorded;
  }

  /** Whether the user is typing in a file that the phone has read. */
  get isFollowingKeys(): boolean {
    return this.watch.cache.isTyping;
  }

  /** The page on the screen, or behind the call that has taken it. */
  get received(): ReceivedPage | undefined {
    const { view } = this.phone.screen();
    const isIdle = (view === 'call' ? this.current.display : view) === 'idle';
    return this.phone.receivedPages().find(({ idle }) => idle === isIdle);
  }

  /** Without a `display`, a file gets the project's and an address the present one. */
  show(wish: Wish, display?: Display): Promise<void> {
    return this.inTurn(async () => {
      const subject = await findSubject({ file: this.current.subject.file, ...wish });
      if (this.recorded && subject.url !== undefined) return this.recorded.open(subject.url);
      const usual = wish.address === undefined ? displayFor(subject) : this.current.display;
      this.simulator.serveFrom(undefined);
      await this.choose({ subject, display: display ?? usual });
      this.openSubject();
    });
  }

  /** Moves the page that is on the screen to the other browser. */
  setDisplay(display: Display): Promise<void> {
    return this.inTurn(async () => {
      const request = this.phone.page?.page.content.request;
      await this.choose({ display });
      if (display === 'idle' && request && 'url' in request) this.phone.openIdle(request.url);
      else this.openSubject();
    });
  }

  setModel(id: string): Promise<void> {
    return this.inTurn(() =>
      this.choose({ target: nearestTarget(resolveTarget(id).model, this.wantedFirmware) }),
    );
  }

  setFirmware(id: FirmwareId): Promise<void> {
    return this.inTurn(() => {
      this.wantedFirmware = FIRMWARE[id];
      return this.choose({ target: nearestTarget(this.current.target.model, this.wantedFirmware) });
    });
  }

  setConfigUrls(configUrls: Choices['configUrls']): Promise<void> {
    return this.inTurn(() => this.restart({ configUrls }));
  }

  reboot(): Promise<void> {
    return this.recorded?.reboot() ?? this.inTurn(() => this.restart({}));
  }

  /** It starts with a reboot, since a scenario does too. */
  startRecording(): Promise<void> {
    return this.inTurn(async () => {
      const { url } = this.current.subject;
      if (url === undefined) throw new InputError('Open a page or a URL in the phone first.');
      this.refuseWhileRecording();
      this.phone.restoreIdle();
      await this.restart({});
      await this.phone.settled();
      this.recorded = new Recording(this.phone, this.current, () => {
        this.changed.fire();
      });
      void this.recorded.open(url, this.current.display);
    });
  }

  /** Gives the recording, for the caller to save or to drop. */
  endRecording(): Recording | undefined {
    const { recorded } = this;
    this.recorded = undefined;
    this.changed.fire();
    return recorded;
  }

  /** Loads the page on the screen again, or else the one that was asked for. */
  reload(): Promise<void> {
    return this.inTurn(() => this.loadAgain());
  }

  dispose(): void {
    this.isDisposed = true;
    vscode.Disposable.from(this.watch, this.saves, this.changed).dispose();
    void this.simulator.dispose();
  }

  private get isShowingPage(): boolean {
    const { url, view } = this.phone.screen();
    return url !== null && (view === 'browser' || this.current.display === 'idle');
  }

  private refuseWhileRecording(): void {
    if (this.recorded) throw new InputError('A scenario is being recorded. Stop the recording first.');
  }

  /** Each choice reads files first, and a slow read must not overrule a later choice. */
  private inTurn(task: () => Promise<void> | void): Promise<void> {
    return this.turns.take(() => (this.isDisposed ? undefined : task()));
  }

  /** As on a real phone, edits to the configuration wait for a reboot. Other files are a reboot in themselves. */
  private async choose(changes: Partial<Choices>): Promise<void> {
    this.refuseWhileRecording();
    const before = this.current;
    const next = await setUp({ ...before, ...changes });
    const hasSameFiles = isDeepStrictEqual(next.configuration.urls, before.configuration.urls);
    if (next.display === 'browser') this.phone.restoreIdle();
    this.adopt(hasSameFiles && !changes.target ? { ...next, configuration: before.configuration } : next);
    if (hasSameFiles) this.phone.setTarget(next.target, this.parameters());
    else this.phone.reboot(this.parameters());
  }

  private async restart(changes: Partial<Choices>): Promise<void> {
    this.refuseWhileRecording();
    const subject = await findSubject(this.current.subject);
    this.adopt(await setUp({ ...this.current, subject, ...changes }));
    this.phone.reboot(this.parameters());
  }

  private adopt(setup: Setup): void {
    this.current = setup;
    this.watch.cache.forget();
    this.simulator.trust(setup.certificates.pems);
    this.simulator.respect(setup.configuration.values);
    this.changed.fire();
  }

  private parameters(): ReadonlyMap<string, string> {
    const { configuration, target, subject } = this.current;
    return parametersOf(configuration, target, subject);
  }

  private async readConfigurationAgain(): Promise<ReadonlyMap<string, string>> {
    const { urls } = this.current.configuration;
    const configuration = await readConfiguration(urls, this.current.target);
    if (urls.length > 0 && !configuration.values) throw new InputError(configuration.problems.join(' '));
    await this.inTurn(() => {
      if (urls === this.current.configuration.urls) this.adopt({ ...this.current, configuration });
    });
    return this.parameters();
  }

  private openSubject(): void {
    const { subject, display } = this.current;
    this.watch.clear();
    const projectFile = projectFileOf(subject);
    if (projectFile) this.watch.add(projectFile);
    if (subject.url === undefined || this.isDisposed) return;
    if (display === 'idle') this.phone.openIdle(subject.url);
    else this.phone.open(subject.url);
  }

  private async loadAgain(): Promise<void> {
    const subject = await findSubject(this.current.subject);
    const hasMoved = subject.url !== this.current.subject.url;
    await this.choose({ subject });
    if (hasMoved || !this.isShowingPage) this.openSubject();
    else this.reloadShown();
  }

  private reloadShown(): void {
    this.phone.reloadInPlace(this.phone.screen().view === 'idle' ? 'idle' : 'browser');
  }

  private followFiles(has: (url: string | undefined) => boolean): void {
    if (this.recorded) return;
    const { subject, display } = this.current;
    const { url, view } = this.phone.screen();
    const isElsewhere = view !== 'call' && (view !== display || url !== subject.url);
    if (has(projectFileOf(subject))) void this.followProject();
    else if (has(subject.url) && isElsewhere) this.openSubject();
    else if (!isWebUrl(url ?? subject.url ?? '')) this.reloadShown();
  }

  private async followProject(): Promise<void> {
    const subject = await findSubject(this.current.subject);
    const { url, project, notices } = this.current.subject;
    // An unsaved edit changes nothing yet, and must not make a server's page load again.
    if (!isDeepStrictEqual([subject.url, subject.project, subject.notices], [url, project, notices]))
      this.reloadUnasked();
  }

  private followSave({ uri }: vscode.TextDocument): void {
    if (!this.recorded && mayChangeServedPage(this.current.subject, uri)) this.reloadUnasked();
  }

  /** A recording may begin while this waits for its turn. */
  private reloadUnasked(): void {
    void this.inTurn(() => (this.recorded ? undefined : this.loadAgain()));
  }
}
