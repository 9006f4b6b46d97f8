/** What an expression of a template language tells about its value. Anything but a plain lookup may be escaped. */

import type { DataSource } from '../programs/values';
import * as words from '../programs/vocabulary';
import type { Template } from './template';

/** A value that may hold any text. */
export interface Data {
  readonly source: DataSource | undefined;
}

/** What the code of a template gives to each variable, by its name in lower case. Empty text stands for the unknown. */
export type Assignments = ReadonlyMap<string, readonly string[]>;

const STRINGS = /"[^"]*"|'[^']*'/g;
const FALLBACK = /\s*(?:\?\?|\|\||\bor\b|!)\s*(?:"[^"]*"|'[^']*')?(?=$|[|?])/;
const PLAIN_FILTER =
  /^(?:safe|raw|no_esc|d|default|truncate\w*|upper_case|lower_case|cap_first|capfirst|upcase|downcase|to_s|html_safe|[ul]case)$/i;
/** A name with members, keys and calls that take only constants. */
const LOOKUP =
  /^\$?[a-z_]\w*(?:(?:\??\.|->|@)\$?\w+|\[(?:[$:]?[\w.]+|"[^"]*"|'[^']*')\]|\((?:[\w\s,]|"[^"]*"|'[^']*')*\))*$/i;
const FROM_REQUEST =
  /^\$?(?:smarty\.(?:get|post|request|cookies)\b|(?:param|paramValues|header|cookie|RequestParameters)[.[]|params[.[]|_(?:GET|POST|REQUEST|COOKIE)\b|(?:(?:app|Context)\.)?req(?:uest)?(?:[([]|(?:\.|->)(?:args|form|values|get|post|query|params|body|cookies|input|getParameter|QueryString)\b))/i;
const FROM_DATABASE = /^\$?(?:(?:obj|o)?(?:rs|rst|recordset)\d?|reader|dr)[.([]|^Eval\(/i;
const BUILT_IN =
  /^\$?(?:loop|forloop|foreach|smarty|pageContext)(?:\.|->)|@\w+$|contextPath$|csrf|^(?:true|false|null|nil|none|now|yield)$/i;
const COUNTER = /^(?:[kxy]|counter\d?|iteration)$/i;
const FURTHEST_ASSIGNMENT = 4;
const MOST_ASSIGNMENTS = 4;

const keepsText = (name: string): boolean =>
  [PLAIN_FILTER, words.KEEPS_TEXT, words.TRIMS, words.CHANGES_TEXT].some((names) => names.test(name));

/** Undefined for a number, a constant, markup, and whatever may have been escaped. */
export function dataIn(expression: string, assignments: Assignments, depth = 0): Data | undefined {
  const value = withoutFilters(expression.trim().replace(FALLBACK, ''));
  if (value === undefined || depth > FURTHEST_ASSIGNMENT) return undefined;
  const [, outer = '', argument = ''] = /^(?:\w+[.:])?(\w+)\((.*?)(?:,[\s\d,]*)?\)$/.exec(value) ?? [];
  if (keepsText(outer) && /^[$a-z]/i.test(argument)) return dataIn(argument, assignments, depth + 1);
  if (!LOOKUP.test(value))
    return words.sourceOfCall(outer, undefined) === 'a file' ? { source: 'a file' } : undefined;

  const names = (value.replace(/\[\$?[\w.]+\]|\([\w\s,]*\)/g, '').match(/[a-z_]\w*/gi) ?? []).filter(
    (name, index) => index === 0 || /^title$/i.test(name) || !(keepsText(name) || name === 'Value'),
  );
  const [first = '', last = ''] = [names[0], names.at(-1)];
  const calls = Array.from(value.replace(STRINGS, '').matchAll(/\b(\w+)\(/g), ([, name = '']) => name);
  if (calls.some((name) => words.ESCAPES.test(name) || words.GIVES_NUMBER.test(name))) return undefined;
  if (FROM_REQUEST.test(value))
    return /\.(?:length|size|count)$/i.test(value) ? undefined : { source: 'a request' };
  const assigned = names.length === 1 ? assignments.get(first.toLowerCase()) : undefined;
  if (assigned) {
    const given = assigned.map((each) => dataIn(each, assignments, depth + 1));
    return given.every(Boolean) ? (given.find((data) => data?.source) ?? given[0]) : undefined;
  }
  const isHarmless = [words.namesNumber, words.namesDigits, words.namesMarkup].some((test) => test(last));
  if (isHarmless || COUNTER.test(last) || BUILT_IN.test(value) || /escaped|safe|encoded/i.test(value))
    return undefined;
  if (FROM_DATABASE.test(value)) return { source: 'a database' };
  const source = calls.map((name) => words.sourceOfCall(name, undefined)).find(Boolean);
  if (source) return { source };
  const isLookup = calls.every((name) => keepsText(name) || /^get(?:[A-Z]|$)/.test(name));
  return isLookup && !words.namesConstant(last) ? { source: undefined } : undefined;
}

/** Undefined when one of the filters, which follow "|" or FreeMarker's "?", may escape. */
function withoutFilters(expression: string): string | undefined {
  const bare = expression.replace(STRINGS, ({ length }) => ' '.repeat(length));
  const filters = [...bare.matchAll(/(?:\||\?(?!\.))\s*@?(\w*)/g)];
  if (!filters.every(([, name = '']) => keepsText(name))) return undefined;
  return expression.slice(0, filters[0]?.index).trim();
}

const ASSIGNMENT = /(?<![\w.])(\w+)\s*[+.&]?=(?![=>])\s*(?=([^\r\n;]{0,200}))/g;
const CLOSER = /\s*-?(?:[%?/]?>|%?\})$/;
/** Tags that name their variable in an attribute, captured blocks, and loops over numbers. */
const OPAQUE_VARIABLES = [
  /^(?:<(?!c:forEach)\w+:\w+|\{(?:assign|capture))\b[^]*?\bvar=["']?(\w+)/,
  /^<c:forEach(?=[^]*\bbegin=)[^]*?\bvar=["'](\w+)/,
  /\bassign=["']?(\w+)/,
  /^(?:\{%-?\s*set |<#assign |#define ?\(\$)(\w+)\s*(?:-?%\}|>|\))/,
  /\b(\w+) in (?:range\b|\[?\d+\s*\.\.)/,
  /\d\s*\.\.\S* as (\w+)/,
];

export function assignmentsOf({ text, code }: Template): Assignments {
  const assignments = new Map<string, string[]>();
  const add = (name: string, value: string): void => {
    const values = assignments.get(name.toLowerCase()) ?? [];
    // A variable that is set in many places is too costly to follow.
    assignments.set(name.toLowerCase(), values.length < MOST_ASSIGNMENTS ? [...values, value] : ['']);
  };
  for (const { start, end } of code) {
    const source = text.slice(start, end);
    for (const pattern of OPAQUE_VARIABLES) {
      const name = pattern.exec(source)?.[1];
      if (name) add(name, '');
    }
    // In these tags, "=" gives a value to an attribute.
    if (/^(?:<\w|<%@|\{(?![$%]))/.test(source)) continue;
    const body = source.startsWith('#') ? source.slice(0, -1) : source.replace(CLOSER, '');
    const strings = body.replace(STRINGS, ({ length }) => ' '.repeat(length));
    for (const { 1: name = '', 2: value = '', index } of body.matchAll(ASSIGNMENT))
      if (strings[index] !== ' ') add(name, value);
  }
  return assignments;
}
