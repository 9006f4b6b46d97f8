import * as vscode from 'vscode';
import { InputError } from '../../core/base';
import { systemClock } from '../../network/clock';
import type {
  Draft,
  FromConsoleView,
  PhoneRow,
  RollCallState,
  ActionStatus,
  ToConsoleView,
} from '../../webview/console/messages';
import { showingInputErrors } from '../base/commands';
import { loadWebviewPage } from '../base/webview-page';
import { SIMULATED } from '../directory/known-phone';
import type { PushSender } from '../push/sender';
import type { RemoteControl } from '../remote/remote-control';
import type { Serving } from '../serving/serving';
import type { ConsoleActions } from './actions';
import { ConsoleLoginForm } from './login-form';
import { Poller } from './poller';
import { reviewDraft } from './review';
import { pollGroup } from './roll-call';
import { Screens } from './screens';
import { UpdateBatcher } from './update-batcher';

const TOPICS = [
  'directory',
  'history',
  'delivery',
  'poll',
  'rollCall',
  'screens',
  'timeline',
  'listener',
  'review',
] as const;
type UpdateTopic = (typeof TOPICS)[number];

interface ConsolePanelParts {
  readonly remote: RemoteControl;
  readonly sender: PushSender;
  readonly serving: Serving;
  readonly actions: ConsoleActions;
}

/** Shows the phones in a webview. All state lives on this side, so a hidden page loses nothing. */
export class ConsolePanel {
  private readonly updates = new UpdateBatcher<UpdateTopic>(systemClock, (topic) => void this.send(topic));
  private readonly closing = new AbortController();
  private readonly tests = new Map<string, ActionStatus>();
  private readonly remote: RemoteControl;
  private readonly sender: PushSender;
  private readonly serving: Serving;
  /** Without the project's phones, the page would forget the one that it has chosen. */
  private readonly loading: Promise<void>;
  private readonly poller: Poller;
  private readonly actions: ConsoleActions;
  private readonly screens: Screens;
  private rollCall: RollCallState | undefined;
  private readonly loginForm: ConsoleLoginForm;
  private readonly subscriptions: vscode.Disposable;
  private composed: { readonly to: string; readonly draft: Draft } | undefined;
  /** The id of the last timeline entry that the page has. Undefined when it needs them all. */
  private sentUpTo: number | undefined;

  constructor(
    readonly view: vscode.WebviewPanel,
    { remote, sender, serving, actions }: ConsolePanelParts,
    extension: vscode.Uri,
  ) {
    this.remote = remote;
    this.sender = sender;
    this.serving = serving;
    this.actions = actions;
    this.loading = remote.projects.refresh();
    this.poller = new Poller(systemClock, remote.poll.bind(remote));
    this.screens = new Screens(remote, sender, this.closing.signal);
    this.loginForm = remote.loginPrompt.form = new ConsoleLoginForm(
      () => this.isShown,
      (question) => {
        this.post({ type: 'askLogin', question });
      },
    );
    const marking = (...topics: UpdateTopic[]) => this.mark.bind(this, ...topics);
    const unsubscribers = [
      remote.directory.changes.add(marking('directory', 'review')),
      sender.history.changes.add(marking('history')),
      sender.changes.add(marking('delivery')),
      remote.timeline.changes.add(marking('timeline')),
      this.poller.changes.add(marking('poll')),
      this.screens.changes.add(marking('screens')),
    ];
    this.subscriptions = vscode.Disposable.from(
      ...unsubscribers.map((dispose) => ({ dispose })),
      serving.onDidChange(() => {
        this.mark('listener');
      }),
      view.webview.onDidReceiveMessage((message: FromConsoleView) =>
        showingInputErrors(() => this.receive(message)),
      ),
      view.onDidChangeViewState(() => {
        if (!view.visible) this.loginForm.answer(undefined);
        this.sendAll();
      }),
      view.onDidDispose(this.dispose.bind(this)),
    );
    loadWebviewPage(view, extension, 'console');
  }

  dispose(): void {
    this.closing.abort();
    this.loginForm.answer(undefined);
    this.poller.stop();
    this.updates.clear();
    this.subscriptions.dispose();
  }

  private async receive(message: FromConsoleView): Promise<void> {
    const { directory, timeline } = this.remote;
    switch (message.type) {
      case 'ready':
        this.sentUpTo = undefined;
        this.sendAll();
        return;
      case 'login':
        this.loginForm.answer(message.answer);
        return;
      case 'draft':
        this.composed = message;
        this.mark('review');
        return;
      case 'savePhone':
        this.tests.delete(message.id ?? '');
        return this.save(() => this.remote.savePhone(message.form, message.id));
      case 'saveGroup':
        return this.save(() => directory.saveGroup(message.form, message.id));
      case 'test':
        return this.test(message.phone);
      case 'poll':
        if (message.phone === SIMULATED) await this.remote.recipients(SIMULATED);
        return this.poller.start(message.phone, message.kind, message.everySeconds);
      case 'stopPolling':
        this.poller.stop();
        return;
      case 'rollCall':
        return pollGroup(this.remote, message.group, this.closing.signal, (state) => {
          this.rollCall = state;
          this.mark('rollCall');
        });
      case 'capture':
        return this.screens.capture(message.phone);
      case 'reportDifference':
        return this.screens.report();
      case 'push':
      case 'resend':
        await this.actions.run(message);
        return this.screens.followPush();
      case 'clearTimeline':
        timeline.clear();
        this.sentUpTo = undefined;
        return this.send('timeline');
      default:
        return this.actions.run(message);
    }
  }

  private async save(store: () => Promise<string>): Promise<void> {
    try {
      const id = await store();
      await this.send('directory');
      this.post({ type: 'saved', id });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.post({ type: 'notSaved', message: error.message });
    }
  }

  private async test(id: string): Promise<void> {
    if (this.tests.get(id)?.state === 'busy') return;
    this.tests.set(id, { state: 'busy', message: 'Testing…' });
    this.mark('directory');
    try {
      this.tests.set(id, await this.remote.test(id, this.closing.signal));
    } catch (error) {
      this.tests.delete(id);
      throw error;
    } finally {
      this.mark('directory');
    }
  }

  /** VS Code discards a hidden webview, which asks for the whole state when it is shown again. */
  private get isShown(): boolean {
    return !this.closing.signal.aborted && this.view.visible;
  }

  private sendAll(): void {
    this.mark(...TOPICS);
  }

  private mark(...topics: UpdateTopic[]): void {
    if (this.isShown) for (const topic of topics) this.updates.mark(topic);
  }

  private async send(topic: UpdateTopic): Promise<void> {
    await this.loading;
    if (!this.isShown) return;
    if (topic === 'poll') for (const poll of this.poller.latest.values()) this.post({ type: topic, poll });
    else this.post(topic === 'review' ? await this.review() : this.messageOn(topic));
  }

  private post(message: ToConsoleView | undefined): void {
    if (message && this.isShown) void this.view.webview.postMessage(message);
  }

  private messageOn(type: Exclude<UpdateTopic, 'review' | 'poll'>): ToConsoleView | undefined {
    const { directory, timeline } = this.remote;
    const { history } = this.sender;
    switch (type) {
      case 'directory': {
        const problems = [...directory.problems, ...(history.problem === undefined ? [] : [history.problem])];
        return { type, directory: { phones: this.phoneRows(), groups: directory.groups, problems } };
      }
      case 'history':
        return { type, rows: history.rows };
      case 'delivery': {
        const delivery = this.sender.state;
        return delivery && { type, delivery };
      }
      case 'rollCall':
        return this.rollCall && { type, rollCall: this.rollCall };
      case 'screens':
        return this.screens.state && { type, screens: this.screens.state };
      case 'listener':
        return { type, url: this.serving.reportUrl };
      case 'timeline': {
        const replace = this.sentUpTo === undefined;
        const entries = timeline.after(this.sentUpTo ?? 0);
        this.sentUpTo = entries.at(-1)?.id ?? this.sentUpTo ?? 0;
        return replace || entries.length > 0 ? { type, entries, replace } : undefined;
      }
    }
  }

  private phoneRows(): PhoneRow[] {
    return this.remote.directory.phones.map(({ model, firmware, fingerprint, ...phone }) => ({
      ...phone,
      model: model?.name,
      firmware: firmware?.id,
      fingerprint,
      status: this.tests.get(phone.id),
    }));
  }

  /** Resolves to undefined when a later draft has overtaken this one. */
  private async review(): Promise<ToConsoleView | undefined> {
    const { composed, remote } = this;
    if (!composed) return undefined;
    const recipients = remote.directory.find(composed.to)?.phones ?? [];
    const review = await reviewDraft(composed.draft, recipients, await remote.assumedTarget());
    return composed === this.composed ? { type: 'review', review } : undefined;
  }
}
