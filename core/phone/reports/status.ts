import type { CallStatus, LineStatus, PartyStatus, PhoneStatus } from '../../protocol/reports/status';
import type { PhoneContext } from '../context';
import type { Call, Party } from '../telephone/calls';
import { userPartOf, type Line } from '../telephone/lines';
import type { Telephone } from '../telephone/telephone';

const LOOPBACK = '127.0.0.1';
/** A party that no server knows is called by its IP address. */
const UNREGISTERED = /^(?:sips?:)?(\d{1,3}(?:\.\d{1,3}){3})$/i;

export function statusOf(
  { target, identity, clock, options }: PhoneContext,
  { lines, calls }: Telephone,
): PhoneStatus {
  const now = clock.now();
  const { all, current } = calls;
  const lineStatus = (line: Line, index: number): LineStatus => ({
    key: index + 1,
    extension: line.extension,
    calls: all
      .filter((call) => call.line === index + 1 && !call.isOnHook)
      .map((call) => callStatus(call, line, call === current, now)),
  });
  return { target, ip: options.ip ?? LOOPBACK, mac: identity.mac, now, lines: lines.map(lineStatus) };
}

function callStatus(call: Call, line: Line, isCurrent: boolean, now: number): CallStatus {
  const { reference, state, type, remote, startedAt } = call;
  const near = { name: line.displayName || line.extension, address: sipAddress(line.extension, line) };
  const far = farParty(remote, line);
  const [calling, called] = type === 'Incoming' ? [far, near] : [near, far];
  const seconds = Math.max(0, Math.floor((now - startedAt) / 1000));
  return { reference, state, type, isCurrent, calling, called, seconds };
}

function farParty({ name, number }: Party, line: Line): PartyStatus {
  const ip = UNREGISTERED.exec(number)?.[1];
  if (ip) return { name: name || `sip:${ip}`, address: ip };
  return { name: name || userPartOf(number), address: sipAddress(number, line) };
}

function sipAddress(number: string, { domain }: Line): string {
  if (number === '' || /^sips?:/i.test(number)) return number;
  return number.includes('@') ? `sip:${number}` : `sip:${number}@${domain}`;
}
