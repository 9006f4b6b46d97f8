import { refuseMisspelling } from '../config/assignment';
import { InputError } from '../errors';
import { INPUT_LIMITS } from '../facts/limits';
import { MODELS } from '../facts/models';
import { findParameter } from '../facts/parameters';
import { parseFirmware, resolveTarget } from '../facts/target';
import { LineMap } from '../markup/line-map';
import type { Span } from '../markup/tree';
import { parseStep, type Step, type StepDoc } from '../phone/steps/step';
import { splitWord, unquoted } from '../phone/steps/verb';

export const SCENARIO_EXTENSION = '.scenario';

/** A line of the file, without the space around it. */
export interface Place extends Span {
  /** Counted from 1. */
  readonly line: number;
}

export interface ScenarioStep extends Step, Place {}

export interface ScenarioProblem extends Place {
  readonly message: string;
}

interface ScenarioParameter extends Place {
  readonly name: string;
  readonly value: string;
}

interface Header {
  /** Empty when the file names none. */
  models: readonly string[];
  firmware: string | undefined;
  readonly parameters: ScenarioParameter[];
}

export interface Scenario extends Readonly<Header> {
  readonly steps: readonly ScenarioStep[];
  /** A scenario that has any must not be run. */
  readonly problems: readonly ScenarioProblem[];
}

interface Directive extends StepDoc {
  read(argument: string, header: Header, place: Place): void;
}

/** The lines that may come before the first step. */
export const DIRECTIVES: readonly Directive[] = [
  directive('models', 'MODEL, MODEL…', 'The models to run on, or `all`.', (argument, header) => {
    const models = modelsNamed(
      argument
        .split(',')
        .flatMap((part) => (/^\s*(sound|ip\s)/i.test(part) ? part : part.trim().split(/\s+/))),
    );
    header.models = [...new Set([...header.models, ...models])];
  }),
  directive(
    'firmware',
    'PROFILE',
    'The firmware. A model that cannot run it gets the nearest that it can.',
    (argument, header) => {
      if (header.firmware !== undefined) throw new InputError('A scenario names one firmware.');
      header.firmware = parseFirmware(argument).id;
    },
  ),
  directive(
    'set',
    'PARAM=VALUE',
    "Sets a parameter, over the project's configuration.",
    (argument, header, place) => {
      const equals = argument.indexOf('=');
      if (equals < 1)
        throw new InputError('Write it as "set PARAM=VALUE", such as "set mb.limits.nodes=512".');
      const name = argument.slice(0, equals).trim();
      if (!findParameter(name)) refuseMisspelling(name);
      header.parameters.push({ name, value: unquoted(argument.slice(equals + 1).trim()), ...place });
    },
  ),
];

/** Model ids, with `all` spelt out. Throws an `InputError` for an unknown one. */
export function modelsNamed(names: readonly string[]): string[] {
  return names.flatMap((name) =>
    name.toLowerCase() === 'all' ? MODELS.map(({ id }) => id) : [resolveTarget(name).model.id],
  );
}

/** Never throws: a line that is wrong becomes a problem, and the others are still read. */
export function parseScenario(text: string): Scenario {
  const header: Header = { models: [], firmware: undefined, parameters: [] };
  const steps: ScenarioStep[] = [];
  const problems: ScenarioProblem[] = [];
  for (const place of placesIn(text)) {
    const line = text.slice(place.start, place.end);
    const [word, argument] = splitWord(line);
    const found = DIRECTIVES.find(({ name }) => name === word.toLowerCase());
    try {
      if (!found) steps.push({ ...parseStep(line), ...place });
      else if (steps.length > 0) throw new InputError(`Put "${found.name}" before the first step.`);
      else if (argument === '') throw new InputError(`Write it as "${found.usage}".`);
      else found.read(argument, header, place);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ message: error.message, ...place });
      if (problems.length === INPUT_LIMITS.wrongLines) break;
    }
  }
  if (steps.length + problems.length === 0) {
    problems.push({
      message: 'The scenario has no steps. Start with "open" and a page.',
      line: 1,
      start: 0,
      end: 0,
    });
  }
  return { ...header, steps, problems };
}

function directive(name: string, takes: string, doc: string, read: Directive['read']): Directive {
  return { name, takes, usage: `${name} ${takes}`, doc, read };
}

/** Only a whole line is a comment, because `#` is also a key and a part of URLs. */
function* placesIn(text: string): Generator<Place> {
  const lines = new LineMap(text);
  for (const { 0: content, index: start } of text.matchAll(/\S[^\r\n]*/g)) {
    if (content.startsWith('#')) continue;
    yield { line: lines.positionAt(start).line + 1, start, end: start + content.trimEnd().length };
  }
}
