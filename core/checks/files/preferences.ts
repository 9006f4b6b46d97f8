import type { CheckContext } from '../context';
import { RULES } from '../rules';
import { RULE_LEVELS } from '../../project/parse-project';
import type { Project } from '../../project/project';
import { InputError } from '../../base/errors';
import type { Firmware } from '../../facts/firmware';
import type { Model } from '../../facts/models';
import { nearestTarget, parseFirmware, resolveTarget, type Target } from '../../facts/target';
import { closest, didYouMean } from '../../base/suggest';

/** The editor's `microbrowser` settings. They fill in what the project file leaves open. */
export interface Preferences {
  readonly model?: Model;
  readonly firmware?: Firmware;
  readonly rules: CheckContext['severities'];
  /** One for each setting that was left out. */
  readonly problems: readonly string[];
}

export function readPreferences(section: unknown): Preferences {
  const problems: string[] = [];
  const settings = new Map(entriesOf(section));
  function read<T>(name: string, parse: (text: string) => T): T | undefined {
    const value = settings.get(name);
    if (typeof value !== 'number' && (typeof value !== 'string' || value === '')) return undefined;
    try {
      return parse(String(value));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(`The setting microbrowser.${name} is ignored. ${error.message}`);
      return undefined;
    }
  }
  return {
    model: read('model', (name) => resolveTarget(name).model),
    firmware: read('firmware', parseFirmware),
    rules: readRules(settings.get('rules'), problems),
    problems,
  };
}

/** Model and firmware are set separately, so a model that cannot run the profile gets the nearest one. */
export function preferredTargets(
  preferences: Preferences,
  project: Project | undefined,
): [Target, ...Target[]] {
  const firmware = project?.firmware ?? preferences.firmware;
  const [first = preferences.model ?? resolveTarget().model, ...rest] = new Set(project?.models);
  return [nearestTarget(first, firmware), ...rest.map((model) => nearestTarget(model, firmware))];
}

function readRules(setting: unknown, problems: string[]): Preferences['rules'] {
  const levels = entriesOf(setting).flatMap(([rule, value]) => {
    const level = RULE_LEVELS.find((known) => known === value);
    if (level && RULES.has(rule)) return [[rule, level] as const];
    const cause = RULES.has(rule)
      ? `Give it one of ${RULE_LEVELS.join(', ')}.`
      : `There is no such rule.${didYouMean(closest(rule, RULES.keys()))}`;
    problems.push(`"${rule}" in the setting microbrowser.rules is ignored. ${cause}`);
    return [];
  });
  return Object.fromEntries(levels);
}

function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === 'object' && value !== null ? Object.entries(value) : [];
}
