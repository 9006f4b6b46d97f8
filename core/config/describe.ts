import { isAtLeast, PROFILES, type Firmware } from '../facts/firmware';
import { valueFacts, type Parameter, type ParameterType } from '../facts/parameters';

const TYPE_NAMES: Readonly<Record<ParameterType, string>> = {
  flag: '0 or 1',
  integer: 'a whole number',
  url: 'an http or https URL',
  address: 'host or host:port',
  text: 'text',
  password: 'text',
};

/** What a parameter takes, in words. */
export function describeValues(parameter: Parameter): string {
  return perFirmware(parameter, ({ id }) => {
    const { range } = valueFacts(parameter, id);
    if (!range) return TYPE_NAMES[parameter.type];
    const upper = range.max === undefined ? 'or more' : `to ${String(range.max)}`;
    return [String(range.min), upper, parameter.unit ?? []].flat().join(' ');
  });
}

export function describeDefault(parameter: Parameter): string {
  const text = perFirmware(parameter, ({ id }) => valueFacts(parameter, id).default || 'blank');
  return parameter.defaultIsAssumed ? `probably ${text}` : text;
}

/** `a`, or `a; from 4.0: b` where a profile changes it. */
function perFirmware({ since }: Parameter, describe: (firmware: Firmware) => string): string {
  return PROFILES.filter((firmware) => isAtLeast(firmware, since))
    .map((firmware) => ({ id: firmware.id, text: describe(firmware) }))
    .filter(({ text }, index, all) => text !== all[index - 1]?.text)
    .map(({ id, text }, index) => (index === 0 ? text : `from ${id}: ${text}`))
    .join('; ');
}
