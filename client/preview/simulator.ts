import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import { InputError, Listeners, messageOf } from '../../core/base';
import { ADMIN_LOGIN } from '../../core/config';
import type { ParameterName } from '../../core/facts';
import { Phone, type PhoneOptions } from '../../core/phone';
import type { Login } from '../../core/protocol';
import { systemClock } from '../../network/clock';
import { startPhoneServer, type PhoneServer, type ServedExchange } from '../../network/phone-server';
import { HttpTransport } from '../../network/transport';
import type { Access } from '../../webview/phone/messages';
import { whenTrusted } from '../base/trust';
import { simulatedPhone } from '../directory/known-phone';
import { LOGIN_PARAMETERS, type Purpose } from '../directory/logins';
import { sampleCurl } from './sample-curl';

/** Keeps the port from one phone to the next, so that a command that the user has copied goes on working. */
export interface PortMemory {
  recall(): number | undefined;
  remember(port: number): void;
}

/** A phone with the sockets that it needs. */
export class Simulator {
  readonly id: string;
  readonly name: string;
  readonly phone: Phone;
  /** The requests to its web server. */
  readonly exchanges = new Listeners<[ServedExchange]>();
  /** Undefined in Restricted Mode, and until the web server listens. */
  address: string | undefined;
  private transport: HttpTransport;
  private server: Promise<PhoneServer | undefined> | undefined;
  private readonly trusting = vscode.workspace.onDidGrantWorkspaceTrust(() => this.listen());
  private readonly wanted = new Map<ParameterName, string | undefined>();
  private configured: ReadonlyMap<string, string> | undefined;

  constructor(
    options: Omit<PhoneOptions, 'transport' | 'clock'>,
    private certificates: readonly string[],
    private readonly ports: PortMemory | undefined,
    private readonly onListening: () => void,
  ) {
    ({ id: this.id, name: this.name } = simulatedPhone(options.serial ?? 1));
    this.transport = new HttpTransport({ certificates });
    const transport = whenTrusted({ send: (request) => this.transport.send(request) });
    this.phone = new Phone({ ...options, transport, clock: systemClock });
    void this.listen();
  }

  get access(): Access | undefined {
    const { address, phone } = this;
    if (address === undefined || !phone.target.model.xmlApi) return undefined;
    return { address, curl: sampleCurl(address, this.login('push')) };
  }

  login(purpose: Purpose): Login {
    if (purpose === 'capture') return ADMIN_LOGIN;
    const { settings } = this.phone;
    const { user, password } = LOGIN_PARAMETERS[purpose];
    return { user: settings.text(user), password: settings.text(password) };
  }

  /** The authorities that the phone trusts beside the usual ones, in PEM. */
  trust(certificates: readonly string[]): void {
    if (isDeepStrictEqual(certificates, this.certificates)) return;
    void this.transport.close();
    this.certificates = certificates;
    this.transport = new HttpTransport({ certificates });
  }

  serveFrom(root: string | undefined): void {
    this.wanted.set('apps.push.serverRootURL', root);
    this.override();
  }

  postPollsTo(url: string | undefined): void {
    this.wanted.set('apps.statePolling.URL', url);
    this.override();
  }

  /** When the user's configuration files set a parameter, `serveFrom` and `postPollsTo` leave it alone. */
  respect(configured: ReadonlyMap<string, string> | undefined): void {
    this.configured = configured;
    this.override();
  }

  /** Resolves once the web server listens, or has failed to. */
  async listen(): Promise<void> {
    if (vscode.workspace.isTrusted) await (this.server ??= this.startServer());
  }

  async dispose(): Promise<void> {
    this.trusting.dispose();
    this.phone.dispose();
    await Promise.all([this.transport.close(), this.server?.then((server) => server?.close())]);
  }

  private override(): void {
    const values = new Map<string, string>();
    for (const [name, value] of this.wanted) {
      if (value !== undefined && !this.configured?.get(name)?.trim()) values.set(name, value);
    }
    this.phone.override(values);
  }

  private async startOnUsualPort(): Promise<PhoneServer> {
    const onExchange = this.exchanges.emit.bind(this.exchanges);
    const port = this.ports?.recall();
    try {
      return await startPhoneServer(this.phone, { port, onExchange });
    } catch (error) {
      if (port === undefined || !(error instanceof InputError)) throw error;
      const server = await startPhoneServer(this.phone, { onExchange });
      this.phone.log(`Port ${port} is not free, so the phone's address is now ${server.url}.`);
      return server;
    }
  }

  private async startServer(): Promise<PhoneServer | undefined> {
    try {
      const server = await this.startOnUsualPort();
      this.ports?.remember(Number(new URL(server.url).port));
      this.address = server.url;
      this.onListening();
      return server;
    } catch (error) {
      this.phone.log(`The phone has no web server. ${messageOf(error)}`);
      return undefined;
    }
  }
}
