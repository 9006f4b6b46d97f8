import * as vscode from 'vscode';
import { isLoopback } from '../../core/base';
import type { Arrival, ReportListener } from '../../network/remote/report-listener';
import { requireTrust } from '../base/trust';
import type { KnownPhone } from '../directory/known-phone';
import { AddressServers } from './address-servers';
import { chooseAddress } from './choose-address';

type PhoneAddress = Pick<KnownPhone, 'origin' | 'address'>;

/** Owns the listeners that phones call. They are on loopback, unless the user has chosen a LAN address. */
export class Serving {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly arrived = new vscode.EventEmitter<Arrival>();
  /** A listener has opened or closed. */
  readonly onDidChange = this.changed.event;
  /** An event or a poll result has come to any report listener. */
  readonly onArrival = this.arrived.event;
  private readonly status = vscode.window.createStatusBarItem(
    'microbrowser.serving',
    vscode.StatusBarAlignment.Left,
  );
  private local = this.createServers(undefined);
  private lan: AddressServers | undefined;

  get lanAddress(): string | undefined {
    return this.lan?.address;
  }

  /** The URL of the open report listener. The one on the LAN is preferred to the one on loopback. */
  get reportUrl(): string | undefined {
    return this.lan?.urls.reportPort ?? this.local.urls.reportPort;
  }

  /** Starts the report listener for a phone. It is on the LAN only if the user has chosen that already. */
  listen(phone?: PhoneAddress): Promise<ReportListener> {
    return ((phone && phone.origin !== 'simulated' && this.lan) || this.local).listen();
  }

  /** Whether `serversFor` would have to ask the user. */
  needsConsent(phones: readonly PhoneAddress[], folder: vscode.Uri | undefined): boolean {
    if (phones.every(({ origin }) => origin === 'simulated')) return false;
    if (!this.lan) return !phones.every(({ address }) => isLoopback(new URL(address).hostname));
    return folder !== undefined && folder.fsPath !== this.lan.app.folder?.root;
  }

  /** Where these phones can fetch the folder from. Undefined when the user declines to serve it. */
  async serversFor(
    phones: readonly PhoneAddress[],
    folder: vscode.Uri | undefined,
  ): Promise<AddressServers | undefined> {
    if (this.needsConsent(phones, folder)) {
      if (!this.lan) return this.serveOnLan(folder);
      const question = `Serve ${folder?.fsPath ?? ''} to everyone who can reach ${this.lan.address ?? ''}?`;
      if (!(await vscode.window.showWarningMessage(question, { modal: true }, 'Serve This Folder')))
        return undefined;
    }
    return (phones.some(({ origin }) => origin !== 'simulated') && this.lan) || this.local;
  }

  /** The choice lasts until it is stopped or the window closes, and is never stored. */
  async serveOnLan(folder: vscode.Uri | undefined): Promise<AddressServers | undefined> {
    requireTrust();
    const what = folder ? `the pages, pictures and sounds in ${folder.fsPath}` : 'what you push';
    const address = await chooseAddress(
      'Serve on the LAN',
      `Anyone who can reach the address can read ${what}`,
    );
    if (address === undefined) return undefined;
    await this.stopLan();
    const servers = (this.lan = this.createServers(address));
    try {
      await servers.serve(folder);
      await servers.listen();
      return servers;
    } catch (error) {
      await this.stopLan();
      throw error;
    }
  }

  /** Stops the servers on the LAN. When there are none, it stops those on loopback. */
  async stop(): Promise<void> {
    if (this.lan) return this.stopLan();
    const { local } = this;
    this.local = this.createServers(undefined);
    await local.close();
    this.refresh();
  }

  stopListeningLocally(): Promise<void> {
    return this.local.stopListening();
  }

  dispose(): void {
    void this.lan?.close();
    void this.local.close();
    vscode.Disposable.from(this.status, this.changed, this.arrived).dispose();
  }

  private async stopLan(): Promise<void> {
    const { lan } = this;
    this.lan = undefined;
    await lan?.close();
    this.refresh();
  }

  private createServers(address: string | undefined): AddressServers {
    return new AddressServers(address, {
      changed: () => {
        this.refresh();
      },
      arrived: (arrival) => {
        this.arrived.fire(arrival);
      },
    });
  }

  private refresh(): void {
    const { status, lan } = this;
    const { urls, app } = lan ?? this.local;
    status.name = 'Microbrowser Serving';
    status.text = lan ? `$(broadcast) Serving on ${lan.address ?? ''}` : '$(server) Serving locally';
    status.backgroundColor = lan && new vscode.ThemeColor('statusBarItem.warningBackground');
    status.command = 'microbrowser.stopServing';
    status.tooltip = [
      urls.appPort && `${app.folder?.root ?? 'Pushed pages'} at ${urls.appPort}`,
      urls.reportPort && `Events and poll results at ${urls.reportPort}`,
      'Click to stop.',
    ]
      .filter(Boolean)
      .join('\n');
    const isServing = Boolean(lan ?? urls.appPort);
    if (isServing) status.show();
    else status.hide();
    void vscode.commands.executeCommand('setContext', 'microbrowser.serving', isServing);
    this.changed.fire();
  }
}
