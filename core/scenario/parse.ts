import { refuseMisspelling } from '../config/assignment';
import { InputError } from '../base/errors';
import { loopbackAfter } from '../base/loopback';
import { MisspellingError } from '../base/suggest';
import { LAST_PORT } from '../facts/local-ports';
import { MODELS } from '../facts/models';
import { parseFirmware, resolveTarget } from '../facts/target';
import { readLines, type Unread } from '../markup/lines';
import { LineMap } from '../markup/line-map';
import type { Span } from '../markup/tree';
import { parseStep, splitPhoneNumber, type Step, type StepDoc } from './steps/step';
import { splitWord, unquoted } from './steps/verb';

export const SCENARIO_EXTENSION = '.scenario';

const MOST_PHONES = 100;

/** Spaces part the names of models, except within one such as `Polycom SoundPoint IP 650`. */
const BETWEEN_MODELS = /(?<!(?:polycom|sound|point|station|ip)[®™]?|\s)\s+/i;

/** A line of the file, without the space around it. */
export interface ScenarioLine extends Span {
  /** Counted from 1. */
  readonly line: number;
}

export interface ScenarioStep extends Step, ScenarioLine {
  /** The phone that it runs on, counted from 1. */
  readonly phone: number;
}

export interface ScenarioProblem extends ScenarioLine {
  readonly message: string;
  /** For a line with a word that is not known. */
  readonly misspelling?: MisspellingError;
}

interface ScenarioParameter extends ScenarioLine {
  readonly name: string;
  readonly value: string;
}

interface Header {
  /** Empty when the file names none. */
  models: readonly string[];
  firmware: string | undefined;
  readonly parameters: ScenarioParameter[];
  /** One for each phone. Empty when there is one phone, with the lines of its configuration. */
  extensions: readonly string[];
  /** Where the first phone takes pushes and polls over HTTP. */
  listen: { readonly host: string | undefined; readonly port: number } | undefined;
}

export interface Scenario extends Readonly<Header> {
  readonly steps: readonly ScenarioStep[];
  /** A scenario that has any must not be run. */
  readonly problems: readonly ScenarioProblem[];
  /** Where a file with too many wrong lines was left. It is also the last of the problems. */
  readonly unread: Unread | undefined;
}

interface Directive extends StepDoc {
  read(argument: string, header: Header, place: ScenarioLine): void;
}

/** The lines that may come before the first step. */
export const DIRECTIVES: readonly Directive[] = [
  directive('models', 'MODEL, MODEL…', 'The models to run on, or `all`.', (argument, header) => {
    const names = new Set<string>();
    for (const part of new Set(argument.split(','))) {
      for (const name of part.trim().split(BETWEEN_MODELS)) names.add(name);
    }
    header.models = [...new Set([...header.models, ...modelsNamed([...names])])];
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
      refuseMisspelling(name);
      header.parameters.push({ name, value: unquoted(argument.slice(equals + 1).trim()), ...place });
    },
  ),
  directive(
    'phones',
    'EXTENSION, EXTENSION…',
    'Runs a phone for each extension, and they can call each other. `2: STEP` runs on the second.',
    (argument, header) => {
      const extensions = [...header.extensions, ...argument.split(/[\s,]+/).filter(Boolean)];
      const wrong = extensions.find((one) => !/^[\d*+]+$/.test(one));
      if (wrong !== undefined) throw new InputError(`An extension is made of digits, not "${wrong}".`);
      if (extensions.length > MOST_PHONES)
        throw new InputError(`A scenario has at most ${MOST_PHONES} phones.`);
      if (new Set(extensions).size < extensions.length)
        throw new InputError('Each phone needs its own extension.');
      header.extensions = extensions;
    },
  ),
  directive(
    'listen',
    '[HOST:]PORT',
    'Lets your app push to the phones and poll them. Their ports count up, or with a host their addresses do.',
    (argument, header) => {
      const [, host, digits] = /^(?:(.+):)?(\d+)$/.exec(argument) ?? [];
      const port = Number(digits);
      if (!(port > 0 && port <= LAST_PORT))
        throw new InputError('Write it as "listen 8081", or as "listen 127.0.0.11:8080".');
      header.listen = { host: host && loopbackAfter(host, 0), port };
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
  const header: Header = {
    models: [],
    firmware: undefined,
    parameters: [],
    extensions: [],
    listen: undefined,
  };
  const steps: ScenarioStep[] = [];
  const problems: ScenarioProblem[] = [];
  const lines = new LineMap(text);
  const unread = readLines(text, ({ text: line, start, end }) => {
    // Only a whole line is a comment, because `#` is also a key and a part of URLs.
    if (line.startsWith('#')) return 'right';
    const place = { line: lines.positionAt(start).line + 1, start, end };
    try {
      readLine(line, place, header, steps);
      return 'right';
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const misspelling = error instanceof MisspellingError && { misspelling: error };
      problems.push({ message: error.message, ...place, ...misspelling });
      return 'wrong';
    }
  });
  if (unread) problems.push(unread);
  if (steps.length + problems.length === 0) {
    problems.push({
      message: 'The scenario has no steps. Start with "open" and a page.',
      line: 1,
      start: 0,
      end: 0,
    });
  }
  return { ...header, steps, problems, unread };
}

function readLine(line: string, place: ScenarioLine, header: Header, steps: ScenarioStep[]): void {
  const [word, argument] = splitWord(line);
  const found = DIRECTIVES.find(({ name }) => name === word.toLowerCase());
  if (!found) steps.push(Object.assign(place, readStep(line, header)));
  else if (steps.length > 0) throw new InputError(`Put "${found.name}" before the first step.`);
  else if (argument === '') throw new InputError(`Write it as "${found.usage}".`);
  else found.read(argument, header, place);
}

function readStep(line: string, { extensions }: Header): Step & { phone: number } {
  const [phone = 1, step] = splitPhoneNumber(line);
  if (phone < 1 || phone > Math.max(1, extensions.length)) {
    throw new InputError(
      `There is no phone ${phone}. Phones are counted from 1, in the order of a line such as "phones 201, 202".`,
    );
  }
  return Object.assign(parseStep(step), { phone });
}

function directive(name: string, takes: string, doc: string, read: Directive['read']): Directive {
  return { name, takes, usage: `${name} ${takes}`, doc, read };
}
