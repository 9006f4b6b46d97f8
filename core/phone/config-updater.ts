import { messageOf } from '../base/errors';
import type { PhoneContext } from './context';
import type { Telephone } from './telephone/telephone';

type Parameters = ReadonlyMap<string, string>;

/** Carries out `Action:UpdateConfig`. A changed configuration reboots the phone, but never during a call. */
export class ConfigUpdater {
  private pending: Parameters | undefined;

  constructor(
    private readonly context: PhoneContext,
    private readonly telephone: Telephone,
    private readonly reboot: (parameters: Parameters) => void,
  ) {
    telephone.calls.listeners.add(() => {
      // The action that ended the call may be about to start another.
      if (this.pending) context.track(Promise.resolve().then(this.applyIfIdle.bind(this)));
    });
  }

  async update(): Promise<void> {
    const { options, log } = this.context;
    if (!options.readConfiguration) {
      log.note('Ignored Action:UpdateConfig: this phone has no configuration files to read again.');
      return;
    }
    try {
      const values = await options.readConfiguration();
      this.pending = isSame(values, this.context.parameters) ? undefined : values;
    } catch (error) {
      log.note(`Kept the configuration, which could not be read again: ${messageOf(error)}`);
      return;
    }
    const when = this.telephone.isIdle ? 'now' : 'when the call ends';
    log.note(
      `The configuration ${this.pending ? `has changed, so the phone reboots ${when}` : 'has not changed'}.`,
    );
    this.applyIfIdle();
  }

  private applyIfIdle(): void {
    if (this.pending && this.telephone.isIdle && !this.context.isDisposed) this.reboot(this.pending);
  }
}

function isSame(a: Parameters, b: Parameters): boolean {
  return a.size === b.size && [...a].every(([name, value]) => b.get(name) === value);
}
