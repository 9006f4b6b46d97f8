import type { Firmware } from '../facts/firmware';
import { PHONE_LIMITS } from '../facts/limits';
import { valueFacts, type Parameter, type ParameterType, type Range } from '../facts/parameters';
import { isValidWebUrl } from '../base/urls';

/** Each says what the value should have been, or nothing when it is fine. */
const EXPECTATIONS: Record<ParameterType, (value: string, range?: Range) => string | undefined> = {
  flag: (value) => (value === '0' || value === '1' ? undefined : '0 or 1'),
  integer: expectedInteger,
  url: expectedUrl,
  address: (value) => (isHostAndPort(value) ? undefined : 'a host, or host:port'),
  text: () => undefined,
  password: () => undefined,
};

/** What the parameter takes, when it cannot take the value. Blank is always allowed: it selects the default. */
export function expectedValue(parameter: Parameter, value: string, firmware: Firmware): string | undefined {
  if (value.trim() === '') return undefined;
  return EXPECTATIONS[parameter.type](value.trim(), valueFacts(parameter, firmware.id).range);
}

/** Why the parameter cannot take the value. */
export function valueProblem(parameter: Parameter, value: string, firmware: Firmware): string | undefined {
  const expected = expectedValue(parameter, value, firmware);
  return expected && `${parameter.name} takes ${expected}, not "${value}".`;
}

/** Whether the value asks for nothing, like those with which the factory files are filled. */
export function isFactoryValue(parameter: Parameter, value: string): boolean {
  return value.trim() === '' || value.trim() === parameter.default;
}

/** Provisioning systems keep configuration files as templates. What they will put in is unknown. */
export function hasPlaceholder(value: string): boolean {
  return /\{[{$%]|\$[{a-z]|<[%?]/i.test(value);
}

/** Which pushes a value of `apps.push.messageType` lets through. Undefined when it is out of range. */
export function messageTypeMeaning(
  { messageTypes, priorities }: Firmware,
  value: number,
): string | undefined {
  const accepted = messageTypes[value];
  if (!accepted) return undefined;
  if (accepted.length === 0) return 'no push';
  return accepted.length === priorities.length ? 'every push' : `only ${accepted.join(' and ')} pushes`;
}

/** The value of `apps.push.messageType` that lets every push through. */
export function everyPriority({ messageTypes, priorities }: Firmware): string {
  return String(messageTypes.findIndex(({ length }) => length === priorities.length));
}

function expectedInteger(value: string, { min, max }: Range = { min: 0 }): string | undefined {
  if (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= (max ?? Infinity)) return undefined;
  return `a whole number from ${String(min)} ${max === undefined ? 'up' : `to ${String(max)}`}`;
}

function expectedUrl(value: string): string | undefined {
  if (!isValidWebUrl(value)) return 'a URL that starts with http:// or https://';
  if (value.length <= PHONE_LIMITS.urlLength) return undefined;
  return `a URL of at most ${String(PHONE_LIMITS.urlLength)} characters`;
}

function isHostAndPort(value: string): boolean {
  return !/[/?#@]/.test(value) && URL.canParse(`http://${value}`);
}

/** For a time that the guide for 3.1 allows, and that we lengthen. */
export function belowLeastNote({ name, leastAboveZero = 0 }: Parameter, value: string): string | undefined {
  if (!(Number(value) > 0 && Number(value) < leastAboveZero)) return undefined;
  return `The preview takes ${name} as ${leastAboveZero} seconds, as firmware 4.0 does, although the guide for 3.1 gives it no lower limit.`;
}
