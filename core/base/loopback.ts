import { InputError } from './errors';

const LAST_OFFSET = 0xfffffe;

/** The address that many after `first`. Throws an `InputError` unless both are IPv4 loopback addresses. */
export function loopbackAfter(first: string, steps: number): string {
  const parts = /^127(?:\.(?:0|[1-9]\d{0,2})){3}$/.test(first) ? first.split('.').slice(1).map(Number) : [];
  const offset = parts.reduce((sum, part) => sum * 256 + part, 0);
  if (offset === 0 || parts.some((part) => part > 255))
    throw new InputError(
      `A simulated phone lives on a loopback address, such as 127.0.0.11, not "${first}".`,
    );
  if (offset + steps > LAST_OFFSET)
    throw new InputError(`${steps + 1} phones do not fit between ${first} and the last loopback address.`);
  return [127, ...[16, 8, 0].map((shift) => ((offset + steps) >> shift) & 255)].join('.');
}
