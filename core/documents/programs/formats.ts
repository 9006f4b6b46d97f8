import { sliceOf, type Literal } from './literal';
import { hole, mapLeaves, textOf, type Value } from './values';

/** The arguments of a format, by their position or their name. */
export type FormatArguments = (key: number | string) => Value;

export interface FormatStyle {
  /** Matches a placeholder, or a doubled sign that stands for itself. It has the groups `key` and `type`. */
  readonly placeholder: RegExp;
  /** The signs that text must double. */
  readonly signs: RegExp;
  readonly firstPosition: number;
}

export const PRINTF: FormatStyle = {
  placeholder: /%%|%(?:(?<key>\d+)\$|\((?<name>\w+)\))?(?:[-+0#,]|'.)*\d*(?:\.\d+)?(?<type>t?[a-z])/gi,
  signs: /%/g,
  firstPosition: 1,
};

export const BRACES: FormatStyle = {
  placeholder:
    /\{\{|\}\}|\{(?:(?<key>\d+)|(?<name>[a-z_]\w*))?(?<field>[.[][^{}!:]*)?(?:![rsa])?(?:[:,][^{}]*?(?<type>[a-z%]?))?\}/gi,
  signs: /[{}]/g,
  firstPosition: 0,
};

export const DOLLARS: FormatStyle = {
  placeholder: /\$\$|\$\{?(?<name>\w+)\}?/g,
  signs: /\$/g,
  firstPosition: 0,
};

/** Puts the arguments in the places of the placeholders. `field` takes a part of one, as `{row.name}` does. */
export function formatted(
  format: Value,
  { placeholder, signs, firstPosition }: FormatStyle,
  argumentAt: FormatArguments,
  field: (value: Value, name: string) => Value,
): Value {
  let next = 0;
  return mapLeaves(format, (leaf) => {
    if (leaf.kind !== 'literal') return leaf;
    const literal: Literal = { ...leaf, quoting: (text) => leaf.quoting(text.replace(signs, '$&$&')) };
    return splitAt(literal, placeholder, ({ 0: found, groups = {} }, written) => {
      const { key, name, type = 's', field: path } = groups;
      if (found.length === 2 && found[0] === found[1])
        return {
          ...written,
          text: found.slice(1),
          offsets: written.offsets.filter((_, index) => index !== 1),
        };
      if (type === 'n' && found.startsWith('%'))
        return { ...written, text: '\n', offsets: written.offsets.slice(1) };
      const whole = argumentAt(name ?? (key === undefined ? next++ : Number(key) - firstPosition));
      const value = (path?.match(/\w+/g) ?? []).reduce(field, whole);
      const isNumber = /^(?:t.|[bdefgiouxX%])$/.test(type) && value.kind !== 'literal';
      return isNumber
        ? hole({ start: written.offsets[0] ?? 0, end: written.offsets.at(-1) ?? 0 }, 'safe')
        : value;
    });
  });
}

/** The literal with each match of a global pattern replaced. */
export function splitAt(
  literal: Literal,
  pattern: RegExp,
  replace: (match: RegExpExecArray, written: Literal) => Value,
): Value {
  if (literal.text.search(pattern) < 0) return literal;
  const parts: Value[] = [];
  let done = 0;
  for (const match of literal.text.matchAll(pattern)) {
    const end = match.index + match[0].length;
    parts.push(sliceOf(literal, done, match.index), replace(match, sliceOf(literal, match.index, end)));
    done = end;
  }
  return textOf(...parts, sliceOf(literal, done));
}
