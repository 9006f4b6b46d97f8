import { isAtLeast } from '../../facts/firmware';
import { PARAMETERS } from '../../facts/parameters';
import { EVENTS, writeEvent, type PhoneEvent } from '../../protocol/reports/events';
import { writePollResult, type PollKind } from '../../protocol/reports/polls';
import type { PhoneStatus } from '../../protocol/reports/status';
import type { PhoneContext } from '../context';
import type { Telephone } from '../telephone/telephone';
import { CallEvents } from './call-events';
import { statusOf } from './status';

const LISTENER_PARAMETERS = PARAMETERS.map(({ name }) => name).filter((name) =>
  /^apps\.telNotification\.(\d\.)?URL$/.test(name),
);

/** Tells apps what the phone does: it sends events, and answers polls. */
export class Reporter {
  constructor(
    private readonly context: PhoneContext,
    private readonly telephone: Telephone,
  ) {
    const callEvents = new CallEvents();
    telephone.calls.listeners.add(({ before, after }) => {
      // Digits keyed on hook are no call yet.
      const change = {
        before: before?.isOnHook ? undefined : before,
        after: after?.isOnHook ? undefined : after,
      };
      for (const event of callEvents.of(change, this.status())) this.announce(event);
    });
  }

  announce(event: PhoneEvent): void {
    const { target, settings, events, outbox } = this.context;
    const { since, enabledBy } = EVENTS[event.name];
    if (!target.model.xmlApi || !isAtLeast(target.firmware, since)) return;
    const xml = writeEvent(event, this.status());
    events.emit(xml);
    if (enabledBy && !settings.flag(enabledBy)) return;
    for (const url of new Set(LISTENER_PARAMETERS.map((name) => settings.text(name)))) {
      if (url !== '') outbox.post(this.context, url, event.name, xml);
    }
  }

  announceLines(name: 'LineRegistrationEvent' | 'LineUnregistrationEvent'): void {
    for (const index of this.telephone.lines.keys()) this.announce({ name, line: index + 1 });
  }

  pollResult(kind: PollKind): string {
    return writePollResult(kind, this.status());
  }

  answerPoll(kind: PollKind): string | undefined {
    const { target, settings, log, outbox } = this.context;
    const { pollToRequester, id } = target.firmware;
    if (pollToRequester && !settings.flag('apps.statePolling.responseMode')) return this.pollResult(kind);

    const url = settings.text('apps.statePolling.URL');
    if (url === '') {
      const cure = pollToRequester
        ? 'Set it, or set apps.statePolling.responseMode to 0 to get the result in the answer.'
        : `Firmware ${id} posts the result there, and never puts it in the answer.`;
      log.note(`Sent the result of the ${kind} poll nowhere: apps.statePolling.URL is blank. ${cure}`);
    } else {
      outbox.post(this.context, url, `the result of the ${kind} poll`, this.pollResult(kind));
    }
    return undefined;
  }

  private status(): PhoneStatus {
    return statusOf(this.context, this.telephone);
  }
}
