import { once } from 'node:events';
import { InputError, type HttpResponse } from '../../core/base';
import { decodeBytes } from '../../core/markup';
import type { PollKind } from '../../core/protocol';
import { readReport, type Failure, type PhoneReport, type PollResult } from '../../core/remote';

interface AcceptedPoll {
  readonly host: string;
  readonly kind: PollKind;
  /** Undefined when nothing listens. */
  readonly posted: { readonly url: string; readonly result: Promise<PhoneReport> } | undefined;
  /** Aborted by the deadline, and by `cancel`. */
  readonly stop: AbortSignal;
  readonly cancel: AbortSignal | undefined;
}

const OR_IN_THE_ANSWER = 'On firmware 4.0, apps.statePolling.responseMode="0" needs no listener.';

/** Takes the result from the answer to a poll, or else waits for the phone to post it. */
export async function pollResultOf(response: HttpResponse, poll: AcceptedPoll): Promise<PollResult> {
  const { host, posted, stop, cancel } = poll;
  const { text } = decodeBytes(response.body);
  // Nobody has recorded what a phone answers when it posts the result, so that need not be empty.
  if (/<(PolycomIPPhone|CallLineInfo|DeviceInformation|NetworkConfiguration)\b/.test(text)) {
    return fromAnswer(text, poll);
  }
  if (!posted) {
    return noResult(
      `${host} accepted the poll, but posts the result to apps.statePolling.URL. Listen there. ${OR_IN_THE_ANSWER}`,
    );
  }
  const report = await Promise.race([posted.result, aborted(stop)]);
  if (report) return { ok: true, report, via: 'post' };
  if (cancel?.aborted)
    return { ok: false, failure: 'aborted', message: `The poll of ${host} was cancelled.` };
  return noResult(
    `${host} accepted the poll, but no result came. Its apps.statePolling.URL is probably blank or wrong: ` +
      `it must lead to ${posted.url}, which a real phone reaches only at a LAN address and through the ` +
      `firewall. ${OR_IN_THE_ANSWER}`,
  );
}

function fromAnswer(text: string, { host, kind }: AcceptedPoll): PollResult {
  try {
    const report = readReport(text);
    if (report.kind === kind) return { ok: true, report, via: 'answer' };
    return noResult(`${host} answered the ${kind} poll with <${report.name}>.`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return noResult(`The answer of ${host} cannot be used. ${error.message}`);
  }
}

async function aborted(signal: AbortSignal): Promise<undefined> {
  if (!signal.aborted) await once(signal, 'abort');
  return undefined;
}

function noResult(message: string): Failure {
  return { ok: false, failure: 'no-result', message };
}
