import { InputError } from '../../core/base';
import { checkAssignment, shownName } from '../../core/config';
import type { Firmware } from '../../core/facts';
import type { Caller } from './caller';

/** Reads the values of `--set`. A slip would otherwise pass unnoticed, so it is refused. */
export function parseSetOptions(
  texts: readonly string[],
  firmware: Firmware,
  caller: Caller,
): Map<string, string> {
  const values = new Map(texts.map(splitAssignment));
  for (const [name, value] of values) {
    const warning = checkAssignment(name, value, firmware);
    if (warning) caller.warn(warning);
  }
  return values;
}

function splitAssignment(text: string): [name: string, value: string] {
  const equals = text.indexOf('=');
  if (equals > 0) return [text.slice(0, equals).trim(), text.slice(equals + 1)];
  throw new InputError(`--set takes PARAM=VALUE, such as mb.limits.nodes=512, not "${shownName(text)}".`);
}
