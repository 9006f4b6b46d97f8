import { isAtLeast, type Firmware } from '../facts/firmware';
import {
  parameterNamed,
  valueFacts,
  type FlagName,
  type NumberName,
  type ParameterName,
} from '../facts/parameters';
import { everyPriority, valueProblem } from './values';

/** A phone's configuration as its firmware understands it. */
export class Settings {
  constructor(
    readonly firmware: Firmware,
    readonly values: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** Whether the firmware has the parameter at all. */
  has(name: ParameterName): boolean {
    return isAtLeast(this.firmware, parameterNamed(name).since);
  }

  /** The default stands in for a blank value, and for any value of a parameter of later firmware. */
  text(name: ParameterName): string {
    const parameter = parameterNamed(name);
    const value = this.has(name) ? (this.values.get(name) ?? '') : '';
    if (value.trim() === '')
      return this.firmware.defaults?.[name] ?? valueFacts(parameter, this.firmware.id).default;
    return parameter.type === 'text' || parameter.type === 'password' ? value : value.trim();
  }

  /** Always within the parameter's range. */
  number(name: NumberName): number {
    const value = Number(this.validText(name));
    return value === 0 ? 0 : Math.max(value, parameterNamed(name).leastAboveZero ?? 0);
  }

  flag(name: FlagName): boolean {
    return this.validText(name) === '1';
  }

  private validText(name: ParameterName): string {
    const parameter = parameterNamed(name);
    const value = this.text(name);
    if (!valueProblem(parameter, value, this.firmware)) return value;
    return parameter.invalidAs ?? valueFacts(parameter, this.firmware.id).default;
  }
}

/** The user name and the password of a simulated phone that nobody has configured. */
export const SIMULATOR_LOGIN = { user: 'Push', password: 'Push' } as const;

/** The factory login of a phone's web administrator, which a screen capture takes. */
export const ADMIN_LOGIN = { user: 'Polycom', password: '456' } as const;

/** What makes a simulated phone take every push, poll and capture with no set-up. */
export function simulatorValues(firmware: Firmware): Map<string, string> {
  return new Map<ParameterName, string>([
    ['apps.push.messageType', everyPriority(firmware)],
    ['apps.push.username', SIMULATOR_LOGIN.user],
    ['apps.push.password', SIMULATOR_LOGIN.password],
    ['apps.statePolling.username', SIMULATOR_LOGIN.user],
    ['apps.statePolling.password', SIMULATOR_LOGIN.password],
    ['up.screenCapture.enabled', '1'],
    ...(firmware.defaults ? [['apps.push.secureTunnelRequired', '0'] as const] : []),
    ...(firmware.pollToRequester ? [['apps.statePolling.responseMode', '0'] as const] : []),
  ]);
}
