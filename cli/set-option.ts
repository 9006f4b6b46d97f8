import { valueProblem } from '../core/config/values';
import { InputError } from '../core/errors';
import { isAtLeast, type Firmware } from '../core/facts/firmware';
import {
  findParameter,
  isIgnoredParameter,
  MISPRINTED_PARAMETERS,
  PARAMETERS,
} from '../core/facts/parameters';
import { closest, didYouMean } from '../core/suggest';
import type { Terminal } from './terminal';

/** Reads the values of `--set`. A slip would otherwise pass unnoticed, so it is refused. */
export function parseSetOptions(
  texts: readonly string[],
  firmware: Firmware,
  terminal: Terminal,
): Map<string, string> {
  const values = new Map(texts.map(splitAssignment));
  for (const [name, value] of values) {
    const parameter = findParameter(name);
    if (!parameter) {
      refuseMisspelling(name);
      terminal.warn(`${name} has no effect on the emulated phone.`);
    } else if (!isAtLeast(firmware, parameter.since)) {
      terminal.warn(`${name} has no effect before firmware ${parameter.since}.`);
    } else {
      const problem = valueProblem(parameter, value, firmware);
      if (problem) throw new InputError(problem);
    }
  }
  return values;
}

function splitAssignment(text: string): [name: string, value: string] {
  const equals = text.indexOf('=');
  if (equals > 0) return [text.slice(0, equals).trim(), text.slice(equals + 1)];
  throw new InputError(`--set takes PARAM=VALUE, such as mb.limits.nodes=512, not "${text}".`);
}

function refuseMisspelling(name: string): void {
  if (isIgnoredParameter(name)) return;
  const names = PARAMETERS.map((parameter) => parameter.name);
  const meant = MISPRINTED_PARAMETERS.get(name) ?? closest(name, names);
  if (meant !== undefined || /^(mb|apps)\./i.test(name) || !name.includes('.')) {
    throw new InputError(`Unknown parameter "${name}".${didYouMean(meant)}`);
  }
}
