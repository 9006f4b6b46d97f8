import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import { InputError, isWebUrl } from '../../core/base';
import { FIRMWARE, nearestTarget, resolveTarget, type Firmware, type FirmwareId } from '../../core/facts';
import type { Phone, ReceivedPage } from '../../core/phone';
import { localForms } from '../../core/project';
import type { BrowserKind } from '../../webview/phone/messages';
import { TaskQueue } from '../base/task-queue';
import { pageFiles } from '../workspace/page-files';
import {
  browserKindFor,
  resolveRequest,
  mayChangeServedPage,
  projectFileOf,
  type PreviewRequest,
} from '../workspace/requested-page';
import { forgetBootServers } from './boot-server';
import { readChosenFiles, type Choices, type LoadedChoices } from './choices';
import { parametersOf, readConfiguration } from './configuration';
import { FileWatch } from './file-watch';
import { Office } from './office';
import { Recording } from './recording';
import type { PortMemory, Simulator } from './simulator';
import { Traffic } from './traffic';

/** One emulated phone, kept in step with the user's choices and files. */
export class PreviewSession {
  readonly office: Office;
  readonly simulator: Simulator;
  readonly phone: Phone;
  readonly traffic = new Traffic();
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly watch = new FileWatch(this.followFiles.bind(this));
  private readonly saves = vscode.workspace.onDidSaveTextDocument(this.followSave.bind(this));
  /** The firmware that the user chose. A model that cannot run it gets the nearest, without changing this choice. */
  wantedFirmware: Firmware;
  private readonly queue = new TaskQueue();
  private isDisposed = false;
  private recorded: Recording | undefined;

  static async start(choices: Choices, ports: PortMemory): Promise<PreviewSession> {
    return new PreviewSession(await readChosenFiles(choices), ports);
  }

  private constructor(
    private current: LoadedChoices,
    ports: PortMemory,
  ) {
    const files = this.watch.through(pageFiles(() => this.current.requested.file, this.watch.cache));
    const template = () => ({
      options: {
        target: this.current.target,
        parameters: this.parameters(),
        files,
        localForms: (url: string, form: string | undefined) =>
          localForms(this.current.requested.project, files)(url, form),
        readConfiguration: this.readConfigurationAgain.bind(this),
      },
      certificates: this.current.certificates.pems,
      configured: this.current.configuration.values,
    });
    this.wantedFirmware = current.target.firmware;
    this.office = new Office(template, ports, () => {
      this.changed.fire();
    });
    this.simulator = this.office.first;
    this.phone = this.simulator.phone;
    this.phone.onLog(this.traffic.add.bind(this.traffic));
    this.openRequested();
  }

  get choices(): LoadedChoices {
    return this.current;
  }

  /** During a recording, input goes through it, and the phone follows neither files nor other choices. */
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
    const isIdle = (view === 'call' ? this.current.browserKind : view) === 'idle';
    return this.phone.receivedPages().find(({ idle }) => idle === isIdle);
  }

  /** Without a `browserKind`, a file opens in the browser that its project names, and an address in the current one. */
  show(request: PreviewRequest, browserKind?: BrowserKind): Promise<void> {
    return this.enqueue(async () => {
      const requested = await resolveRequest({ file: this.current.requested.file, ...request });
      if (this.recorded && requested.url !== undefined) return this.recorded.open(requested.url);
      const usual = request.address === undefined ? browserKindFor(requested) : this.current.browserKind;
      this.simulator.serveFrom(undefined);
      await this.choose({ requested, browserKind: browserKind ?? usual });
      this.openRequested();
    });
  }

  /** Moves the page that is on the screen to the other browser. */
  setBrowserKind(browserKind: BrowserKind): Promise<void> {
    return this.enqueue(async () => {
      const request = this.phone.page?.page.content.request;
      await this.choose({ browserKind });
      if (browserKind === 'idle' && request && 'url' in request) this.phone.openIdle(request.url);
      else this.openRequested();
    });
  }

  setModel(id: string): Promise<void> {
    return this.enqueue(() =>
      this.choose({ target: nearestTarget(resolveTarget(id).model, this.wantedFirmware) }),
    );
  }

  setFirmware(id: FirmwareId): Promise<void> {
    return this.enqueue(() => {
      this.wantedFirmware = FIRMWARE[id];
      return this.choose({ target: nearestTarget(this.current.target.model, this.wantedFirmware) });
    });
  }

  togglePin(): Promise<void> {
    return this.enqueue(() => {
      this.current = { ...this.current, isPinned: !this.current.isPinned };
      this.changed.fire();
    });
  }

  setConfigUrls(configUrls: Choices['configUrls']): Promise<void> {
    return this.enqueue(() => this.restart({ configUrls }));
  }

  reboot(): Promise<void> {
    return this.recorded?.reboot() ?? this.enqueue(() => this.restart({}));
  }

  /** A recording starts with a reboot, since a scenario does too. */
  startRecording(): Promise<void> {
    return this.enqueue(async () => {
      const { url } = this.current.requested;
      if (url === undefined) throw new InputError('Open a page or a URL in the phone first.');
      this.refuseWhileRecording();
      this.phone.restoreIdle();
      await this.restart({});
      await this.phone.settled();
      this.recorded = new Recording(this.phone, this.current, () => {
        this.changed.fire();
      });
      void this.recorded.open(url, this.current.browserKind);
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
    return this.enqueue(() => this.loadAgain());
  }

  refuseWhileRecording(): void {
    if (this.recorded) throw new InputError('A scenario is being recorded. Stop the recording first.');
  }

  dispose(): void {
    this.isDisposed = true;
    vscode.Disposable.from(this.watch, this.saves, this.changed).dispose();
    this.office.dispose();
  }

  private get isShowingPage(): boolean {
    const { url, view } = this.phone.screen();
    return url !== null && (view === 'browser' || this.current.browserKind === 'idle');
  }

  /** Each choice reads files first, and a slow read must not overrule a later choice. */
  private enqueue(task: () => Promise<void> | void): Promise<void> {
    return this.queue.run(() => (this.isDisposed ? undefined : task()));
  }

  /** As on a real phone, edits to the configuration wait for a reboot. Choosing other files reboots the phone. */
  private async choose(changes: Partial<Choices>): Promise<void> {
    this.refuseWhileRecording();
    const before = this.current;
    const next = await readChosenFiles({ ...before, ...changes });
    const hasSameFiles = isDeepStrictEqual(next.configuration.urls, before.configuration.urls);
    if (next.browserKind === 'browser') this.phone.restoreIdle();
    this.adopt(hasSameFiles && !changes.target ? { ...next, configuration: before.configuration } : next);
    if (hasSameFiles) this.phone.setTarget(next.target, this.parameters());
    else this.phone.reboot(this.parameters());
  }

  private async restart(changes: Partial<Choices>): Promise<void> {
    this.refuseWhileRecording();
    forgetBootServers();
    const requested = await resolveRequest(this.current.requested);
    this.adopt(await readChosenFiles({ ...this.current, requested, ...changes }));
    this.phone.reboot(this.parameters());
  }

  private adopt(choices: LoadedChoices): void {
    this.current = choices;
    this.watch.cache.forget();
    this.simulator.trust(choices.certificates.pems);
    this.simulator.respect(choices.configuration.values);
    this.changed.fire();
  }

  private parameters(): ReadonlyMap<string, string> {
    const { configuration, target, requested } = this.current;
    return parametersOf(configuration, target, requested);
  }

  private async readConfigurationAgain(): Promise<ReadonlyMap<string, string>> {
    const { urls } = this.current.configuration;
    forgetBootServers();
    const configuration = await readConfiguration(urls, this.current.target, this.current.certificates.pems);
    if (urls.length > 0 && !configuration.values) throw new InputError(configuration.problems.join(' '));
    await this.enqueue(() => {
      if (urls === this.current.configuration.urls) this.adopt({ ...this.current, configuration });
    });
    return this.parameters();
  }

  private openRequested(): void {
    const { requested, browserKind } = this.current;
    this.watch.clear();
    const projectFile = projectFileOf(requested);
    if (projectFile) this.watch.add(projectFile);
    if (requested.url === undefined || this.isDisposed) return;
    this.traffic.forgetPage(this.phone.secrets.hideInUrl(requested.url));
    if (browserKind === 'idle') this.phone.openIdle(requested.url);
    else this.phone.open(requested.url);
  }

  private async loadAgain(): Promise<void> {
    const requested = await resolveRequest(this.current.requested);
    const hasMoved = requested.url !== this.current.requested.url;
    await this.choose({ requested });
    if (hasMoved || !this.isShowingPage) this.openRequested();
    else this.reloadShown();
  }

  private reloadShown(): void {
    const { view, url } = this.phone.screen();
    const reloaded = view === 'call' ? this.received?.url : url;
    if (reloaded) this.traffic.forgetPage(reloaded);
    this.phone.reloadInPlace(view === 'idle' ? 'idle' : 'browser');
  }

  private followFiles(has: (url: string | undefined) => boolean): void {
    if (this.recorded) return;
    const { requested, browserKind, isPinned } = this.current;
    const { url, view } = this.phone.screen();
    const staysOnPage = isPinned && this.isShowingPage;
    const isElsewhere = view !== 'call' && (view !== browserKind || url !== requested.url);
    if (has(projectFileOf(requested))) void this.followProject();
    else if (has(requested.url) && isElsewhere && !staysOnPage) this.openRequested();
    else if (!isWebUrl(url ?? requested.url ?? '')) this.reloadShown();
  }

  private async followProject(): Promise<void> {
    const requested = await resolveRequest(this.current.requested);
    const { url, project, notices } = this.current.requested;
    // An unsaved edit changes nothing yet, and must not make a server's page load again.
    if (!isDeepStrictEqual([requested.url, requested.project, requested.notices], [url, project, notices]))
      this.reloadUnasked();
  }

  private followSave({ uri }: vscode.TextDocument): void {
    if (!this.recorded && mayChangeServedPage(this.current.requested, uri)) this.reloadUnasked();
  }

  /** A recording may begin while this waits for its turn. */
  private reloadUnasked(): void {
    void this.enqueue(() => (this.recorded ? undefined : this.loadAgain()));
  }
}
