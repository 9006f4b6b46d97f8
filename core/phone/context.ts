import type { Sound } from '../media/audio/sound';
import { valuesOn } from '../config/model-suffix';
import { Settings } from '../config/settings';
import { messageOf } from '../base/errors';
import type { Target } from '../facts/target';
import type { Clock, FileReader, Transport } from '../base/ports';
import { CallExchange } from './call-exchange';
import { identityOf, type Identity } from './identity';
import { Listeners } from '../base/listeners';
import { PhoneLog } from './log';
import { Outbox } from './reports/outbox';
import type { CallNetwork } from './telephone/call-network';
import type { WebRequest } from './web/web-client';

export interface PhoneOptions {
  readonly target: Target;
  readonly parameters: ReadonlyMap<string, string>;
  readonly transport: Transport;
  readonly clock: Clock;
  /** Times requests out. Give a real one beside a virtual `clock`, which stands still while a server hangs. */
  readonly timeoutClock?: Clock;
  /** Reads what is not `http` or `https`. Without it the phone opens no local page. */
  readonly files?: FileReader;
  /** Answers for a local page that a program stands behind. Undefined leaves the URL to `files`. */
  readonly localForms?: (url: string, form: string | undefined) => Promise<Uint8Array | undefined>;
  /** Reads the parameters again, for `Action:UpdateConfig`. */
  readonly readConfiguration?: () => Promise<ReadonlyMap<string, string>>;
  /** Counts the simulated phones of one process from 1, so that each has its own MAC address and extension. */
  readonly serial?: number;
  /** Its own loopback address, which it posts from and reports. */
  readonly ip?: string;
  /** Connects it to the other phones of its office. Without one, every number is an outside one. */
  readonly exchange?: CallNetwork;
}

/** What all parts of one phone share, from one start to the next. */
export class PhoneContext {
  readonly clock: Clock;
  readonly identity: Identity;
  readonly log: PhoneLog;
  readonly changes: Listeners;
  readonly sounds: Listeners<[Sound]>;
  readonly events: Listeners<[xml: string]>;
  readonly outbox: Outbox;
  readonly exchange: CallNetwork;
  readonly disposal = new Listeners();
  isDisposed = false;
  target: Target;
  /** As configured. In `settings`, the overrides lie over them. */
  parameters: ReadonlyMap<string, string>;
  settings: Settings;
  access: { readonly isLocked: boolean; readonly user: string | undefined };
  /** The last page that either browser asked for, before any redirect. */
  lastRequest: WebRequest | undefined;

  private readonly work: Set<Promise<unknown>>;
  private overrides: ReadonlyMap<string, string>;
  private changePending = false;

  /** The log, the listeners, the overrides, the lock, the user and the unfinished work carry over from `beforeReboot`. */
  constructor(
    readonly options: PhoneOptions,
    beforeReboot?: PhoneContext,
  ) {
    this.clock = options.clock;
    this.identity = identityOf(options.serial ?? 1);
    this.log = beforeReboot?.log ?? new PhoneLog(options.clock);
    this.changes = beforeReboot?.changes ?? new Listeners();
    this.sounds = beforeReboot?.sounds ?? new Listeners();
    this.events = beforeReboot?.events ?? new Listeners();
    this.outbox = beforeReboot?.outbox ?? new Outbox();
    this.exchange = options.exchange ?? new CallExchange();
    this.overrides = beforeReboot?.overrides ?? new Map();
    this.access = beforeReboot?.access ?? { isLocked: false, user: undefined };
    this.work = beforeReboot?.work ?? new Set();
    this.target = options.target;
    this.parameters = options.parameters;
    this.settings = this.currentSettings();
  }

  retarget(target: Target, parameters = this.parameters): void {
    this.target = target;
    this.parameters = parameters;
    this.settings = this.currentSettings();
  }

  override(values: ReadonlyMap<string, string>): void {
    this.overrides = values;
    this.settings = this.currentSettings();
  }

  /** Listeners hear of all the changes of one action at once, so that they never see it half done. */
  changed(): void {
    if (this.changePending) return;
    this.changePending = true;
    this.track(
      Promise.resolve().then(() => {
        this.changePending = false;
        this.changes.emit();
      }),
    );
  }

  /** Work that `settled` waits for. */
  track(work: Promise<unknown>): void {
    const tracked = work
      .catch((error: unknown) => {
        this.log.note(`The emulator failed: ${messageOf(error)}`);
      })
      .finally(() => this.work.delete(tracked));
    this.work.add(tracked);
  }

  async settled(): Promise<void> {
    while (this.work.size > 0) await Promise.all(this.work);
  }

  dispose(): void {
    this.changes.clear();
    this.log.listeners.clear();
    this.events.clear();
    this.outbox.dispose();
    this.halt();
  }

  /** Ends the requests and timers of every part. */
  halt(): void {
    this.isDisposed = true;
    this.disposal.emit();
  }

  private currentSettings(): Settings {
    const { target, parameters, overrides } = this;
    return new Settings(
      target.firmware,
      valuesOn(overrides.size > 0 ? new Map([...parameters, ...overrides]) : parameters, this.target),
    );
  }
}
