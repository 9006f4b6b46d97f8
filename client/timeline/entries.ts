import { headerValue } from '../../core/base';
import { describeExchange, Secrets, transcriptOf, type Exchange, type LogEntry } from '../../core/phone';
import { PUSH_PATH } from '../../core/protocol';
import {
  identityOf,
  reportSummary,
  reportTables,
  type ObservedExchange,
  type PhoneReport,
} from '../../core/remote';
import type { ServedExchange } from '../../network/phone-server';
import type { Arrival } from '../../network/remote/report-listener';
import type { KnownPhone } from '../directory/known-phone';
import type { NewTimelineEntry } from './timeline';

/** Notes that start alike for this many characters are of one kind. */
const NOTE_KIND_LENGTH = 24;

export function entryForExchange(
  phone: string,
  { message, exchange }: Omit<ObservedExchange, 'time'>,
): NewTimelineEntry {
  const excuse = excuseFor(exchange);
  const failed = !excuse && (!exchange.response || exchange.response.status >= 400);
  return {
    kind: 'http',
    phone,
    summary: excuse ? `${message} (${excuse})` : message,
    failed,
    raw: transcriptOf(exchange),
    key: [phone, exchange.method, exchange.url].join(' '),
    isProvisional: isChallenge(exchange),
  };
}

function isChallenge({ requestHeaders, response }: Exchange): boolean {
  return response?.status === 401 && headerValue(requestHeaders, 'authorization') === undefined;
}

/** Explains a refusal that is a normal part of a handshake or a connection test, and therefore no failure. */
function excuseFor(exchange: Exchange): string | undefined {
  if (isChallenge(exchange)) return 'asks for the login';
  const { requestHeaders, requestBody, response, url } = exchange;
  const hasLogin = headerValue(requestHeaders, 'authorization') !== undefined;
  const isEmptyPush = url.endsWith(PUSH_PATH) && !requestBody;
  return response?.status === 400 && hasLogin && isEmptyPush
    ? 'takes the login; the push is empty'
    : undefined;
}

export function entryForLog(phone: string, entry: LogEntry): NewTimelineEntry {
  if (entry.type === 'http') return entryForExchange(phone, entry);
  const { message, pageUrl } = entry;
  // While the user types, the same note comes again and again with another position in it.
  const key = pageUrl && [phone, pageUrl, message.replace(/\d+/g, '').slice(0, NOTE_KIND_LENGTH)].join(' ');
  return { kind: 'note', phone, summary: message, key, isProvisional: key !== undefined };
}

export function entryForServed(phone: string, { request, response }: ServedExchange): NewTimelineEntry {
  const asked = { ...request, method: 'GET', url: request.uri, maxBytes: 0 } as const;
  const exchange = {
    ...describeExchange(asked, response, new Secrets()),
    method: request.method,
    durationMs: 0,
  };
  const message = `Received ${request.method} ${exchange.url}: ${response.status} ${response.statusText}`;
  return entryForExchange(phone, { message, exchange });
}

export function entryForReport(phone: string, report: PhoneReport): NewTimelineEntry {
  const kind = report.kind === 'event' ? 'event' : 'poll';
  return { kind, phone, summary: reportSummary(report), tables: reportTables(report), raw: report.xml };
}

/** Several phones can share an IP address, and then only the address is named. */
export function entryForArrival(arrival: Arrival, phones: readonly KnownPhone[]): NewTimelineEntry {
  const source = arrival.from.replace(/^::ffff:/, '');
  // Each of the panel's phones posts to a path that is its id.
  const simulated = phones.find(({ origin, id }) => origin === 'simulated' && arrival.path === `/${id}`);
  const senders = simulated
    ? [simulated]
    : phones.filter(({ origin, address }) => origin !== 'simulated' && new URL(address).hostname === source);
  const mac = arrival.type === 'report' ? identityOf(arrival.report).mac : undefined;
  const phone =
    (senders.length === 1 ? senders[0]?.name : undefined) ?? (mac ? `${source} (${mac})` : source);
  return arrival.type === 'report'
    ? entryForReport(phone, arrival.report)
    : { kind: 'event', phone, summary: arrival.message, failed: true, raw: arrival.body };
}
