import * as vscode from 'vscode';
import { InputError } from '../../core/base';
import type { Target } from '../../core/facts';
import type { PollKind } from '../../core/protocol';
import type { CaptureResult, Failure, RollCallEntry } from '../../core/remote';
import { systemClock } from '../../network/clock';
import { overHttps } from '../../network/phone-address';
import { peekFingerprint } from '../../network/remote/pinning';
import type { ReportListener } from '../../network/remote/report-listener';
import { HttpTransport } from '../../network/transport';
import type { PhoneForm, ActionStatus } from '../../webview/console/messages';
import { requireTrust, whenTrusted } from '../base/trust';
import { confirmCertificate, confirmOldTls, pickRecipients } from '../directory/dialogs';
import { Directory } from '../directory/directory';
import { prefersHttps, type KnownPhone, type Recipients } from '../directory/known-phone';
import { Logins } from '../directory/logins';
import { ProjectWatch } from '../directory/project-watch';
import type { Preview } from '../preview/preview';
import type { Serving } from '../serving/serving';
import { entryForArrival } from '../timeline/entries';
import { Timeline } from '../timeline/timeline';
import { resolveRequest } from '../workspace/requested-page';
import { targetOf } from '../workspace/targets';
import { Connections } from './connections';
import { LoginPrompt } from './login-prompt';
import { PhoneQueries, type PollOutcome } from './phone-queries';
import { linkSimulators } from './simulator-link';

/** A phone on 3.x posts its result, and often to nowhere. */
const DEVICE_PATIENCE_MS = 3000;

/** Finds, connects to, tests and polls phones for the console and the commands, alike for real and simulated ones. */
export class RemoteControl {
  readonly timeline = new Timeline(systemClock);
  readonly directory: Directory;
  readonly logins: Logins;
  readonly loginPrompt = new LoginPrompt((...attempt) => this.connections.tryLogin(...attempt));
  readonly connections: Connections;
  readonly projects: ProjectWatch;
  private readonly queries: PhoneQueries;
  private readonly transport = new HttpTransport();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    context: vscode.ExtensionContext,
    private readonly preview: Preview,
    private readonly serving: Serving,
  ) {
    const { timeline } = this;
    const clock = systemClock;
    const directory = (this.directory = new Directory(context.globalState));
    const logins = (this.logins = new Logins(context.secrets, this.loginPrompt.ask));
    const connections = (this.connections = new Connections({
      transport: whenTrusted(this.transport),
      clock,
      logins,
      timeline,
      simulatorOf: ({ id }) => preview.session?.office.find(id),
    }));
    this.projects = new ProjectWatch(directory);
    this.queries = new PhoneQueries({
      connections,
      directory,
      timeline,
      clock,
      listenerFor: this.listen.bind(this),
      offerTrust: this.offerTrust.bind(this),
    });
    preview.sessionHooks.add((session) => linkSimulators(session, directory, timeline));
    this.subscriptions = serving.onArrival((arrival) => {
      timeline.add(entryForArrival(arrival, directory.phones));
    });
  }

  /** The model and firmware that a phone is assumed to have until it reports its own. */
  async assumedTarget(): Promise<Target> {
    return targetOf(undefined, (await resolveRequest({})).project);
  }

  async pick(title: string, resource?: vscode.Uri): Promise<Recipients | undefined> {
    await this.projects.refresh(resource);
    const id = await pickRecipients(title, this.directory);
    return id === undefined ? undefined : this.recipients(id, resource);
  }

  /** Finds a phone or group, and opens the preview if the simulated phone is among them. Throws an `InputError`. */
  async recipients(id: string, resource?: vscode.Uri): Promise<Recipients> {
    requireTrust();
    if (this.find(id).phones.some((phone) => phone.origin === 'simulated')) {
      const { office } = await this.preview.reveal(resource);
      await Promise.all(office.simulators.map((simulator) => simulator.listen()));
    }
    return this.find(id);
  }

  find(id: string): Recipients {
    const found = this.directory.find(id);
    if (!found) throw new InputError('That phone or group is no longer listed. Choose another.');
    return found;
  }

  async poll(id: string, kind: PollKind, signal: AbortSignal): Promise<PollOutcome> {
    requireTrust();
    return this.queries.poll(onlyPhone(this.find(id)), kind, signal);
  }

  async capture(id: string, signal: AbortSignal): Promise<CaptureResult> {
    return this.queries.capture(onlyPhone(await this.recipients(id)), signal);
  }

  /** The phone's own words for its model and firmware, if it can be polled without asking for a login. */
  async describeDevice(phone: KnownPhone, signal: AbortSignal): Promise<RollCallEntry | undefined> {
    const hasLogin = phone.origin === 'simulated' || (await this.logins.known([phone], 'poll')).size > 0;
    return hasLogin
      ? (
          await this.queries.rollCall(
            [phone],
            AbortSignal.any([signal, AbortSignal.timeout(DEVICE_PATIENCE_MS)]),
          )
        )?.[0]?.entry
      : undefined;
  }

  async rollCall(id: string, signal: AbortSignal) {
    return this.queries.rollCall((await this.recipients(id)).phones, signal);
  }

  async test(id: string, signal: AbortSignal): Promise<ActionStatus> {
    return this.queries.test(onlyPhone(await this.recipients(id)), signal);
  }

  /** Starts the listener for a phone, by default the panel's, which then posts its poll results there. */
  async listen(phone?: KnownPhone): Promise<ReportListener> {
    const listener = await this.serving.listen(phone);
    if (!phone || phone.origin === 'simulated') this.preview.session?.office.postPollsTo(listener.url);
    return listener;
  }

  async trustCertificate(id: string): Promise<void> {
    const phone = onlyPhone(await this.recipients(id));
    const fingerprint = await peekFingerprint(phone.address);
    if (fingerprint === undefined)
      throw new InputError(
        `${phone.address} shows no certificate. Check that the phone is on and speaks HTTPS.`,
      );
    await this.trust(phone, fingerprint);
  }

  async savePhone(form: PhoneForm, id: string | undefined): Promise<string> {
    const before = this.directory.phones.find((phone) => phone.id === id);
    const saved = await this.directory.savePhone(form, id);
    if (before) await this.release(before.address);
    return saved;
  }

  /** Forgets an address, unless a phone still has it. */
  async release(address: string): Promise<void> {
    if (this.directory.phones.every((phone) => phone.address !== address)) await this.forget([address]);
  }

  /** Forgets the logins of these addresses, their trusted certificates, and the models that they reported. */
  async forget(addresses: readonly string[]): Promise<void> {
    await this.logins.forget(new Set(addresses));
    await this.directory.forget(new Set(addresses));
  }

  dispose(): void {
    vscode.Disposable.from(this.subscriptions, this.projects).dispose();
    void this.transport.close();
  }

  /** After a failed HTTPS handshake. Resolves to the changed phone, if the user allows its old TLS or trusts its certificate. */
  async offerTrust(phone: KnownPhone, reason: Failure['reason']): Promise<KnownPhone | undefined> {
    if (reason === 'old-tls') {
      if (phone.allowTls1 || !(await confirmOldTls(phone))) return undefined;
      await this.directory.learn(phone.address, { allowTls1: true });
      // The handshake did not get as far as the certificate, which is hardly ever one that an authority has signed.
      const allowed = { ...phone, allowTls1: true };
      return (await this.offerTrust(allowed, 'certificate')) ?? allowed;
    }
    const fingerprint = await peekFingerprint(prefersHttps(phone) ? overHttps(phone.address) : phone.address);
    return fingerprint === undefined || fingerprint === phone.fingerprint
      ? undefined
      : this.trust(phone, fingerprint);
  }

  private async trust(phone: KnownPhone, fingerprint: string): Promise<KnownPhone | undefined> {
    if (!(await confirmCertificate(phone, fingerprint))) return undefined;
    await this.directory.learn(phone.address, { fingerprint });
    return { ...phone, fingerprint };
  }
}

function onlyPhone({ name, phones: [phone, ...others] }: Recipients): KnownPhone {
  if (!phone || others.length > 0) throw new InputError(`"${name}" is a group. Choose one phone.`);
  return phone;
}
