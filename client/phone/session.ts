import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import { localForms } from '../../core/app/forms';
import { pathBeside } from '../../core/config/file-urls';
import { pageRole, PROJECT_FILE } from '../../core/config/project';
import { InputError } from '../../core/errors';
import { FIRMWARE, type Firmware, type FirmwareId } from '../../core/facts/firmware';
import { nearestTarget, resolveTarget, type Target } from '../../core/facts/target';
import type { ReceivedPage } from '../../core/phone/pages/page';
import type { Phone } from '../../core/phone/phone';
import { isWebUrl } from '../../core/phone/web/urls';
import type { Display, Notice } from '../../webview/phone/messages';
import { urlOf } from '../documents';
import { Recording } from '../scenarios/recording';
import { parametersOf, readAuthorities, readConfiguration, type Configuration } from './configuration';
import { FileWatch } from './file-watch';
import { pageFiles } from './page-files';
import { Simulator } from './simulator';
import { findSubject, type Subject, type Wish } from './subject';

/** What the user has chosen for the phone. */
export interface Choices {
  readonly target: Target;
  readonly subject: Subject;
  readonly display: Display;
  /** Undefined for the project's. */
  readonly configUrls: readonly string[] | undefined;
}

/** The choices, and what the files that they name hold. */
interface Setup extends Choices {
  readonly configuration: Configuration;
  readonly certificates: Awaited<ReturnType<typeof readAuthorities>>;
}

/** The display that the project has in mind for a page. */
export function displayFor({ file, address, project }: Subject): Display {
  return file && !address && project && pageRole(project, urlOf(file)) === 'idle' ? 'idle' : 'browser';
}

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
  private turn: Promise<unknown> = Promise.resolve();
  private isDisposed = false;
  private recorded: Recording | undefined;

  static async start(choices: Choices): Promise<Session> {
    return new Session(await setUp(choices));
  }

  private constructor(private current: Setup) {
    const files = this.watch.through(pageFiles(() => this.current.subject.file));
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

  /** The page on the screen, or behind the call that has taken it. */
  get received(): ReceivedPage | undefined {
    const { view } = this.phone.screen();
    const isIdle = (view === 'call' ? this.current.display : view) === 'idle';
    return this.phone.receivedPages().find(({ idle }) => idle === isIdle);
  }

  get notices(): Notice[] {
    const { subject, configuration, certificates } = this.current;
    const remedy = { label: 'Reboot', action: 'reboot' } as const;
    const problems = [...configuration.problems, ...certificates.problems];
    return [...subject.notices, ...problems.map((text): Notice => ({ severity: 'warning', text, remedy }))];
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
    return this.inTurn(async () => {
      const subject = await findSubject(this.current.subject);
      const hasMoved = subject.url !== this.current.subject.url;
      await this.choose({ subject });
      if (hasMoved || !this.isShowingPage) this.openSubject();
      else this.reloadShown();
    });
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
  private inTurn(task: () => Promise<void>): Promise<void> {
    const done = this.turn.then(() => (this.isDisposed ? undefined : task()));
    this.turn = done.catch(() => undefined);
    return done;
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
      return Promise.resolve();
    });
    return this.parameters();
  }

  private openSubject(): void {
    const { subject, display } = this.current;
    this.watch.clear();
    if (this.projectUrl) this.watch.add(this.projectUrl);
    if (subject.url === undefined || this.isDisposed) return;
    if (display === 'idle') this.phone.openIdle(subject.url);
    else this.phone.open(subject.url);
  }

  /** Without a project, this is where one would first be looked for. */
  private get projectUrl(): string | undefined {
    const { project, file } = this.current.subject;
    return project?.url ?? (file?.scheme === 'file' ? new URL(PROJECT_FILE, urlOf(file)).href : undefined);
  }

  private reloadShown(): void {
    this.phone.reloadInPlace(this.phone.screen().view === 'idle' ? 'idle' : 'browser');
  }

  private followFiles(has: (url: string | undefined) => boolean): void {
    if (this.recorded) return;
    const { subject, display } = this.current;
    const { url, view } = this.phone.screen();
    const isElsewhere = view !== 'call' && (view !== display || url !== subject.url);
    if (has(this.projectUrl)) void this.followProject();
    else if (has(subject.url) && isElsewhere) this.openSubject();
    else if (!isWebUrl(url ?? subject.url ?? '')) this.reloadShown();
  }

  private async followProject(): Promise<void> {
    const subject = await findSubject(this.current.subject);
    const { url, project, notices } = this.current.subject;
    // An unsaved edit changes nothing yet, and must not make a server's page load again.
    if (!isDeepStrictEqual([subject.url, subject.project, subject.notices], [url, project, notices]))
      await this.reload();
  }

  /** A server sees only what is saved, and its page may include any file of the app. */
  private followSave({ uri }: vscode.TextDocument): void {
    if (this.recorded) return;
    const { url, project } = this.current.subject;
    if (!project?.appUrl || !url?.startsWith(project.appUrl) || /\.cfg$/i.test(uri.path)) return;
    const saved = urlOf(uri);
    if (saved !== project.url && pathBeside(project.appRoot + PROJECT_FILE, saved) !== undefined)
      void this.reload();
  }
}

async function setUp(choices: Choices): Promise<Setup> {
  const { target, subject, configUrls = subject.project?.config ?? [] } = choices;
  return {
    ...choices,
    configuration: await readConfiguration(configUrls, target),
    certificates: await readAuthorities(subject.project),
  };
}
