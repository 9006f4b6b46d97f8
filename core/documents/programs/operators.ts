import { printed } from '../templates/effects';
import type { CodeNode } from './code-tree';
import {
  ABSENT,
  choiceOf,
  constantOf,
  hole,
  isList,
  NOTHING,
  sequenceOf,
  textOf,
  type Place,
  type Value,
} from './values';
import { namesConstant, namesMarkup, namesNumber } from './vocabulary';

export function suggestsMarkup(name: string): boolean {
  return namesMarkup(name) || printed(name).prints === 'markup';
}

/** A variable or a parameter that is set outside the code that we can see. Its name is all that we have. */
export function unknownValue(name: string, place: Place): Value {
  if (suggestsMarkup(name)) return hole(place, 'markup');
  return hole(place, namesConstant(name) || namesNumber(name) ? 'safe' : 'data');
}

/** Data is reported at the last expression that yields it alone, which is where it can be escaped. */
export function placed(value: Value, place: Place): Value {
  if (value.kind === 'hole') return value.holds === 'entities' ? value : { ...value, place };
  if (value.kind !== 'choice') return value;
  const options = value.options.map((option) => placed(option, place));
  return options.every((option, index) => option === value.options[index])
    ? value
    : choiceOf(options, value.test);
}

export function stored(value: Value): Value {
  if (value === ABSENT) return NOTHING;
  return value.kind === 'literal' ? { ...value, isStored: true } : value;
}

export function sum(parts: readonly Value[], place: Place): Value {
  if (parts.some(isList)) return sequenceOf(parts, true);
  const isNumber = (part: Value) =>
    part.kind === 'literal' ? part.isNumber : part.kind === 'hole' && part.holds !== 'markup';
  const hasNumber = parts.some((part) => part.kind === 'literal' && part.isNumber);
  return hasNumber && parts.every(isNumber) ? hole(place, 'safe') : textOf(...parts);
}

/** Escaping the data also mends a plain text that stands in for it, so that text is not reported by itself. */
export function withFallbacks(parts: readonly Value[]): Value {
  const given = parts.filter((part) => part !== NOTHING && part !== ABSENT);
  const [first = NOTHING, ...rest] = given;
  if (first.kind === 'literal' && first.text !== '' && !first.isStored) return first;
  const isPlain = (part: Value) => constantOf(part)?.includes('<') === false;
  return first.kind === 'hole' && first.holds === 'data' && rest.every(isPlain) ? first : choiceOf(given);
}

/** Decides a test on constants, as those of a helper's arguments. Undefined when it could go either way. */
export function truthOf(test: CodeNode, evaluate: (node: CodeNode) => Value): boolean | undefined {
  if (test.kind === 'not') {
    const truth = truthOf(test.value, evaluate);
    return truth === undefined ? undefined : !truth;
  }
  const values = (test.kind === 'comparison' ? test.parts : [test]).map(evaluate);
  const texts = values.map((value) =>
    value.kind === 'literal' && !value.isStored ? value.text : value === ABSENT ? '' : undefined,
  );
  const [first, second] = texts;
  if (first === undefined || texts.includes(undefined)) return undefined;
  if (test.kind === 'comparison') return (first === second) !== test.isNegated;
  return !/^(?:0|false|)$/i.test(first);
}
