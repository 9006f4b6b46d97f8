import { describeDefault, describeValues } from '../../config/describe';
import type { Parameter } from '../../facts/parameters';

/** Markdown. */
export function parameterDoc(parameter: Parameter): string {
  return [
    `${parameter.description}\n`,
    `- Values: ${describeValues(parameter)}`,
    `- Default: ${describeDefault(parameter)}`,
    `- Firmware: ${parameter.since} and later`,
  ].join('\n');
}
