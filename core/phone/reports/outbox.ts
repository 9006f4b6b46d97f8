import { messageOf } from '../../base/errors';
import { isWebUrl, withoutCredentials } from '../../base/urls';
import type { PhoneContext } from '../context';
import { Listeners } from '../../base/listeners';
import { WebClient } from '../web/web-client';

const MOST_WAITING = 200;
/** An app often pushes before it answers an event, and a step should see that push. */
const ANSWER_PATIENCE_MS = 1000;

interface Queue {
  last: Promise<void>;
  waiting: number;
}

/**
 * Posts messages one after another, and never twice. Each listener has its own queue, so that one that hangs
 * delays no other. A listener that leaves a message unanswered gets each further one as soon as the last is written.
 * The outbox outlives a reboot, which has events of its own to send.
 */
export class Outbox {
  private readonly queues = new Map<string, Queue>();
  private readonly silentListeners = new Set<string>();
  private readonly unanswered = new Set<Promise<unknown>>();
  private readonly lifetime = { isDisposed: false, disposal: new Listeners() };

  post(context: PhoneContext, url: string, what: string, xml: string): void {
    const giveUp = (reason: string): void => {
      context.log.note(`Could not post ${what} to ${withoutCredentials(url)}: ${reason}`);
    };
    const queue = this.queues.get(url) ?? { last: Promise.resolve(), waiting: 0 };
    if (!isWebUrl(url) || !URL.canParse(url)) {
      giveUp('it is not an http or https URL.');
    } else if (queue.waiting >= MOST_WAITING) {
      giveUp(`${MOST_WAITING} messages are already waiting for it to answer.`);
    } else {
      this.queues.set(url, queue);
      queue.waiting++;
      queue.last = queue.last
        .then(() => (this.lifetime.isDisposed ? undefined : this.send(context, url, xml)))
        .catch((error: unknown) => {
          giveUp(messageOf(error));
        })
        .finally(() => {
          if (--queue.waiting === 0) this.queues.delete(url);
        });
      context.track(queue.last);
    }
  }

  /** Each ends with the answer to a message that has gone out, or with its failure. None rejects. */
  get awaitedAnswers(): Promise<unknown>[] {
    return [...this.unanswered];
  }

  dispose(): void {
    this.lifetime.isDisposed = true;
    this.lifetime.disposal.emit();
  }

  /** Resolves when the next message may go. */
  private send(context: PhoneContext, url: string, xml: string): Promise<void> {
    const { clock, timeoutClock = clock } = context.options;
    let stopTimer: (() => void) | undefined;
    return new Promise<void>((goOn, fail) => {
      const onSent = (): void => {
        if (this.silentListeners.has(url)) goOn();
        else
          stopTimer = timeoutClock.after(ANSWER_PATIENCE_MS, () => {
            this.silentListeners.add(url);
            goOn();
          });
      };
      const answer: Promise<unknown> = new WebClient(context, this.lifetime)
        .post(url, xml, onSent)
        .then(() => {
          this.silentListeners.delete(url);
          goOn();
        }, fail)
        .finally(() => this.unanswered.delete(answer));
      this.unanswered.add(answer);
    }).finally(() => stopTimer?.());
  }
}
