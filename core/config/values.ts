import type { Firmware } from '../facts/firmware';
import { PHONE_LIMITS } from '../facts/limits';
import { valueFacts, type Parameter, type ParameterType, type Range } from '../facts/parameters';

/** Each says what the value should have been, or nothing when it is fine. */
const EXPECTATIONS: Record<ParameterType, (value: string, range?: Range) => string | undefined> = {
  flag: (value) => (value === '0' || value === '1' ? undefined : '0 or 1'),
  integer: expectedInteger,
  url: expectedUrl,
  address: (value) => (isHostAndPort(value) ? undefined : 'a host, or host:port'),
  text: () => undefined,
  password: () => undefined,
};

/** Why the parameter cannot take the value. Blank is always allowed: it selects the default. */
export function valueProblem(parameter: Parameter, value: string, firmware: Firmware): string | undefined {
  if (value.trim() === '') return undefined;
  const expected = EXPECTATIONS[parameter.type](value.trim(), valueFacts(parameter, firmware.id).range);
  return expected && `${parameter.name} takes ${expected}, not "${value}".`;
}

function expectedInteger(value: string, { min, max }: Range = { min: 0 }): string | undefined {
  if (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= (max ?? Infinity)) return undefined;
  return `a whole number from ${String(min)} ${max === undefined ? 'up' : `to ${String(max)}`}`;
}

export function isValidWebUrl(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text);
}

function expectedUrl(value: string): string | undefined {
  if (!isValidWebUrl(value)) return 'a URL that starts with http:// or https://';
  if (value.length <= PHONE_LIMITS.urlLength) return undefined;
  return `a URL of at most ${String(PHONE_LIMITS.urlLength)} characters`;
}

function isHostAndPort(value: string): boolean {
  return !/[/?#@]/.test(value) && URL.canParse(`http://${value}`);
}
