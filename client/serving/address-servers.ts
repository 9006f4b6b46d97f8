import * as vscode from 'vscode';
import { InputError } from '../../core/base';
import { APP_PORT, REPORT_PORT } from '../../core/facts';
import { AppFolder } from '../../network/app-folder';
import { AppServer } from '../../network/app-server';
import type { Listener } from '../../network/listener';
import { startReportListener, type Arrival, type ReportListener } from '../../network/remote/report-listener';
import { requireTrust } from '../base/trust';
import { openDocumentAt } from '../workspace/documents';
import { bytesOnSave } from '../workspace/page-files';

const DEFAULT_PORTS = { appPort: APP_PORT, reportPort: REPORT_PORT } as const;
type PortName = keyof typeof DEFAULT_PORTS;

export function configuredPort(name: PortName): number {
  return vscode.workspace.getConfiguration('microbrowser.server').get<number>(name, DEFAULT_PORTS[name]);
}

interface ServersObserver {
  changed(): void;
  arrived(arrival: Arrival): void;
}

/** The app server and the report listener on one address. Each starts when it is first needed. */
export class AddressServers {
  readonly app = new AppServer();
  /** The URLs of the listeners that are open. */
  readonly urls: Partial<Record<PortName, string>> = {};
  private pages: Promise<Listener> | undefined;
  private reports: Promise<ReportListener> | undefined;
  private isClosed = false;

  /** Without an address it is on loopback, where a busy port gives way to any free one. */
  constructor(
    readonly address: string | undefined,
    private readonly observer: ServersObserver,
  ) {}

  /** Gives the URL of the app server. Without a folder, it goes on with the one that it has. */
  async serve(folder: vscode.Uri | undefined): Promise<string> {
    this.pages ??= this.open('appPort', (port) => this.app.listen({ address: this.address, port }));
    try {
      const { url } = await this.pages;
      if (folder) this.app.folder = new AppFolder(folder.fsPath, unsavedBytes);
      this.observer.changed();
      return url;
    } catch (error) {
      this.pages = undefined;
      throw error;
    }
  }

  async listen(): Promise<ReportListener> {
    this.reports ??= this.open('reportPort', async (port) => {
      const listener = await startReportListener({ address: this.address, port });
      listener.onArrival((arrival) => {
        this.observer.arrived(arrival);
      });
      return listener;
    });
    try {
      return await this.reports;
    } catch (error) {
      this.reports = undefined;
      throw error;
    }
  }

  async stopListening(): Promise<void> {
    const { reports } = this;
    this.reports = undefined;
    const listener = await reports?.catch(() => undefined);
    if (this.urls.reportPort === listener?.url) this.urls.reportPort = undefined;
    await listener?.close();
    this.observer.changed();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled([this.pages, this.reports].map(async (opening) => (await opening)?.close()));
  }

  private async open<T extends Listener>(name: PortName, start: (port: number) => Promise<T>): Promise<T> {
    requireTrust();
    if (this.isClosed) throw new InputError('Serving has been stopped.');
    const listener = await start(configuredPort(name)).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      if (this.address === undefined) return start(0);
      throw new InputError(`${error.message} The port is the setting microbrowser.server.${name}.`);
    });
    this.urls[name] = listener.url;
    this.observer.changed();
    return listener;
  }
}

function unsavedBytes(url: string): PromiseLike<Uint8Array> | undefined {
  const document = openDocumentAt(url);
  return document?.isDirty ? bytesOnSave(document) : undefined;
}
