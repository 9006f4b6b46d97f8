import type { Clock } from '../../core/base';
import type { PollKind } from '../../core/protocol';
import {
  identityOf,
  reportTables,
  rollCall,
  type CaptureResult,
  type Failure,
  type PhoneReport,
} from '../../core/remote';
import { roomForConnections } from '../../network/open-files';
import type { PollOptions } from '../../network/phone-client';
import type { PollState, ActionStatus } from '../../webview/console/messages';
import type { Directory } from '../directory/directory';
import type { KnownPhone } from '../directory/known-phone';
import type { Purpose } from '../directory/logins';
import { entryForReport } from '../timeline/entries';
import type { Timeline } from '../timeline/timeline';
import type { Connections } from './connections';

export interface PollOutcome extends Pick<PollState, 'status' | 'answer'> {
  /** Set when asking again cannot help, such as after a refused login. */
  readonly isFinal: boolean;
}

/** After a failed HTTPS handshake. Resolves to the changed phone, if the user chooses to go on. */
export type OfferTrust = (phone: KnownPhone, reason: Failure['reason']) => Promise<KnownPhone | undefined>;

interface QueryParts {
  readonly connections: Connections;
  readonly directory: Directory;
  readonly timeline: Timeline;
  readonly clock: Clock;
  /** Where this phone can post a poll result. */
  listenerFor(phone: KnownPhone): Promise<PollOptions['listener']>;
  readonly offerTrust: OfferTrust;
}

const NO_LOGIN: Failure = { ok: false, failure: 'login', message: 'No login was given.' };
const FINAL: readonly Failure['failure'][] = ['login', 'tls', 'forbidden'];

/** Polls, tests and captures phones, and stores the model and firmware that they report. */
export class PhoneQueries {
  constructor(private readonly parts: QueryParts) {}

  async poll(phone: KnownPhone, kind: PollKind, signal: AbortSignal): Promise<PollOutcome> {
    const { connections, timeline, clock } = this.parts;
    const result = await this.ask(phone, 'poll', async (asked) => {
      const clientFor = await connections.open([asked], 'poll');
      return clientFor?.(asked).poll(kind, { signal, listener: await this.parts.listenerFor(asked) });
    });
    if (!result.ok)
      return { status: bad(result), answer: undefined, isFinal: FINAL.includes(result.failure) };

    const { report, via } = result;
    // The listener has already told the timeline of a result that was posted.
    if (via === 'answer') timeline.add(entryForReport(phone.name, report));
    await this.learnFrom(report, phone);
    const message = via === 'answer' ? 'The phone answered.' : 'The phone posted the result.';
    const answer = { time: clock.now(), tables: reportTables(report), xml: report.xml };
    return { status: { state: 'good', message }, answer, isFinal: false };
  }

  /** Polling is often off, so a failed device poll does not fail the test. */
  async test(phone: KnownPhone, signal: AbortSignal): Promise<ActionStatus> {
    let tested = phone;
    const result = await this.ask(phone, 'push', async (asked) => {
      tested = asked;
      return (await this.parts.connections.open([asked], 'push'))?.(asked).test({ signal });
    });
    if (!result.ok) return bad(result);
    const { status } = await this.poll(tested, 'device', signal);
    const note =
      status.state === 'good' ? '' : ` The device poll told no model or firmware. ${status.message}`;
    return { state: 'good', message: result.message + note };
  }

  capture(phone: KnownPhone, signal: AbortSignal): Promise<CaptureResult> {
    return this.ask(phone, 'capture', async (asked) =>
      (await this.parts.connections.open([asked], 'capture'))?.(asked).capture({ signal }),
    );
  }

  /** Resolves to undefined when the user gives no login. */
  async rollCall(phones: readonly KnownPhone[], signal: AbortSignal) {
    const { connections } = this.parts;
    const clientFor = await connections.open(phones, 'poll');
    if (!clientFor) return undefined;
    const refusing: KnownPhone[] = [];
    const poll = async (phone: KnownPhone, kind: PollKind) => {
      const result = await clientFor(phone).poll(kind, {
        signal,
        listener: await this.parts.listenerFor(phone),
      });
      if (!result.ok && result.failure === 'login') refusing.push(phone);
      return result;
    };
    // A phone that posts its result holds a second connection.
    const answers = await rollCall(phones, poll, { places: Math.ceil(roomForConnections() / 2) });
    await connections.refused(refusing, 'poll');
    for (const { phone, entry } of answers)
      if (entry.reports[0]) await this.learnFrom(entry.reports[0], phone);
    return answers;
  }

  private async learnFrom(report: PhoneReport, phone: KnownPhone): Promise<void> {
    const { model = phone.model, firmware = phone.firmware } = identityOf(report);
    if (phone.origin !== 'simulated' && (model !== phone.model || firmware !== phone.firmware))
      await this.parts.directory.learn(phone.address, {
        model: model?.id ?? '',
        firmware: firmware?.id ?? '',
      });
  }

  private async ask<Answer extends { readonly ok: true }>(
    phone: KnownPhone,
    purpose: Purpose,
    request: (phone: KnownPhone) => Promise<Answer | Failure | undefined>,
  ): Promise<Answer | Failure> {
    let result = await request(phone);
    if (result?.ok === false && result.failure === 'tls') {
      const trusted = await this.parts.offerTrust(phone, result.reason);
      if (trusted) result = await request(trusted);
    }
    if (result?.ok === false && result.failure === 'login')
      await this.parts.connections.refused([phone], purpose);
    return result ?? NO_LOGIN;
  }
}

function bad({ message }: Failure): ActionStatus {
  return { state: 'bad', message };
}
