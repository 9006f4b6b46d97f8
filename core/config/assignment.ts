import { InputError } from '../base/errors';
import { isAtLeast, type Firmware } from '../facts/firmware';
import {
  findParameter,
  isIgnoredParameter,
  MISPRINTED_PARAMETERS,
  PARAMETERS,
  isLineParameter,
  vvxFactoryValueOf,
} from '../facts/parameters';
import { closest, MisspellingError } from '../base/suggest';
import { splitModelSuffix } from './model-suffix';
import { belowLeastNote, valueProblem } from './values';

const NAMES = PARAMETERS.map(({ name }) => name);

/** Judges a parameter that the user typed. Throws an `InputError` for a slip, and returns a warning if it does not count as typed. */
export function checkAssignment(typed: string, value: string, firmware: Firmware): string | undefined {
  const [name, suffix] = splitModelSuffix(typed);
  if (suffix && !firmware.modelSuffixes)
    return `${typed} has no effect on firmware ${firmware.id}, which takes no model suffix.`;
  if (isLineParameter(name)) return undefined;
  const parameter = findParameter(name);
  if (!parameter) {
    refuseMisspelling(name);
    return `${shownName(name)} has no effect on the emulated phone.`;
  }
  if (!isAtLeast(firmware, parameter.since))
    return `${name} has no effect before firmware ${parameter.since}.`;
  const problem = valueProblem(parameter, value, firmware);
  if (problem) throw new InputError(problem);
  return belowLeastNote(parameter, value);
}

/** What follows a name, as in `apps.push.password:…`, is a value whose `=` was mistyped, and may be a password. */
export function shownName(typed: string): string {
  return typed.replace(/(?<=passw(?:or)?d).+|[^\w.].*/is, '…');
}

export function refuseMisspelling(typed: string): void {
  const [name] = splitModelSuffix(typed);
  if (findParameter(name) ?? (isIgnoredParameter(name) || vvxFactoryValueOf(name) !== undefined)) return;
  const meant = MISPRINTED_PARAMETERS.get(name) ?? closest(name, NAMES);
  if (meant !== undefined || /^(mb|apps)\./i.test(name) || !name.includes('.')) {
    throw new MisspellingError(`Unknown parameter "${shownName(name)}".`, meant);
  }
}
