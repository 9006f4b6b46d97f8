import type { Priority } from '../../facts/firmware';
import { PHONE_LIMITS } from '../../facts/limits';
import type { Push } from '../../protocol/push-message';
import type { PhoneContext } from '../context';

/** `shown` means that the phone acts on it at once. A pushed URL may still fail to load. */
export type PushOutcome = 'shown' | 'queued' | 'filtered' | 'queue-full';

export interface IncomingPush extends Push {
  /** Stands for the URL of a server that answers with `content` as a URI list, which every firmware runs. */
  readonly isServedList?: boolean;
}

/** Decides whether and when the phone acts on a push. */
export class PushQueue {
  private readonly waiting: IncomingPush[] = [];
  private lastHandled: Priority = 'normal';

  constructor(
    private readonly context: PhoneContext,
    private readonly reportSetback: (message: string) => void,
  ) {}

  admit(push: IncomingPush, phoneIsIdle: boolean): PushOutcome {
    const { settings, target, log } = this.context;
    const priority = this.priorityOf(push);
    const messageType = settings.number('apps.push.messageType');
    const accepted = target.firmware.messageTypes[messageType] ?? [];
    if (!accepted.includes(priority)) {
      log.note(
        `Refused a push of ${priority} priority: apps.push.messageType is ${messageType}, which on firmware ` +
          `${target.firmware.id} accepts ${accepted.length > 0 ? `only ${accepted.join(' and ')}` : 'nothing'}.`,
      );
      return 'filtered';
    }
    if (phoneIsIdle || priority === 'critical' || this.rank(priority) > this.rank(this.lastHandled)) {
      this.lastHandled = priority;
      return 'shown';
    }
    if (this.waiting.length >= PHONE_LIMITS.pushQueue) {
      log.note(`Refused a push: ${PHONE_LIMITS.pushQueue} are already waiting for the call to end.`);
      return 'queue-full';
    }
    const firstLower = this.waiting.findIndex((other) => this.rank(other.priority) < this.rank(priority));
    this.waiting.splice(firstLower < 0 ? this.waiting.length : firstLower, 0, { ...push, priority });
    this.reportSetback(
      `Queued a push of ${priority} priority until the call ends. A critical one would show at once.`,
    );
    return 'queued';
  }

  /** A push holds back those of its priority only within one call. */
  forgetLastPriority(): void {
    this.lastHandled = 'normal';
  }

  /** The highest priority first, and within it the oldest. */
  take(): IncomingPush | undefined {
    const push = this.waiting.shift();
    if (push) this.lastHandled = push.priority;
    return push;
  }

  private priorityOf({ priority }: IncomingPush): Priority {
    return this.rank(priority) < 0 ? 'normal' : priority;
  }

  private rank(priority: Priority): number {
    return this.context.target.firmware.priorities.indexOf(priority);
  }
}
