/** The forms in which each template language prints a value without escaping it. */

import type { Span } from '../../markup/tree';
import type { Dialect } from './dialects';
import { assignmentsOf, dataIn, type Data } from './expressions';
import type { Template } from './template';

interface Form {
  /** Matches a whole piece of code. Its group is the expression. */
  readonly pattern: RegExp;
  /** The piece of code as it is written to escape. */
  readonly escaped: (expression: string, source: string) => string;
  /** What the template calls the remedy. */
  readonly remedy: string;
  /** Whether the form leaves values unescaped in this place. Without it, the form does so everywhere. */
  readonly applies?: (place: Place) => boolean;
  /** Whether a setting that the template does not show may well escape the value. */
  readonly isDoubtful?: boolean;
}

interface Place {
  readonly extension: string | undefined;
  /** What the innermost block or the header of the template says about escaping. */
  readonly escaping: 'on' | 'off' | undefined;
}

export interface UnescapedValue extends Span, Data {
  readonly code: Span;
  readonly remedy: string;
  /** What replaces `code`. */
  readonly escaped: string;
}

const LONGEST_CODE = 300;

const around = (open: string, close: string) => (expression: string, source: string) => {
  const at = source.lastIndexOf(expression);
  return source.slice(0, at) + open + expression + close + source.slice(at + expression.length);
};
/** A filter binds more tightly than a fallback does. */
const filtered = (filter: string) => (expression: string, source: string) =>
  (/!|\?\?|\bor\b/.test(expression) ? around('(', `)${filter}`) : around('', filter))(expression, source);
const rewritten = (from: RegExp, to: string) => (_expression: string, source: string) =>
  source.replace(from, to);

const JINJA_VALUE = /^\{\{-?\s*(.+?)\s*-?\}\}$/;
const FREEMARKER_VALUE = /^\$\{\s*(.+?)\s*\}$/;
const isClassicAsp = ({ extension }: Place): boolean => extension === 'asp' || extension === undefined;

/** By the name of the dialect. The first form that fits counts. PHP and the scriptlets of JSP are read as programs. */
const FORMS: Readonly<Record<string, readonly Form[]>> = {
  Smarty: [
    { pattern: /^\{(\$.+?) nofilter\}$/, remedy: '|escape', escaped: filtered('|escape') },
    {
      pattern: /^\{(\$.+?)\s*\}$/,
      remedy: '|escape',
      escaped: filtered('|escape'),
      applies: ({ escaping }) => escaping !== 'on',
    },
  ],
  FreeMarker: [
    {
      pattern: /^\$\{\s*(.+?)\?no_esc\s*\}$/,
      remedy: 'the output format',
      escaped: rewritten(/\?no_esc/, ''),
    },
    {
      pattern: FREEMARKER_VALUE,
      remedy: '?esc',
      escaped: filtered('?esc'),
      applies: ({ escaping }) => escaping === 'off',
    },
    {
      pattern: FREEMARKER_VALUE,
      remedy: '?xml',
      escaped: filtered('?xml'),
      applies: ({ escaping, extension }) => !escaping && extension !== 'ftlh' && extension !== 'ftlx',
    },
  ],
  Velocity: [
    { pattern: /^\$!?\{(.+)\}$/, remedy: '$esc.xml', escaped: velocityEscaped },
    { pattern: /^\$!?(.+)$/, remedy: '$esc.xml', escaped: velocityEscaped },
  ],
  JSP: [
    { pattern: /^\$\{\s*(.+?)\s*\}$/, remedy: 'fn:escapeXml', escaped: around('fn:escapeXml(', ')') },
    {
      pattern: /^<c:out(?=.*\sescapeXml=["']false).*\svalue=["']\$\{(.+?)\}.*$/,
      remedy: 'c:out',
      escaped: rewritten(/\sescapeXml=["']false["']/, ''),
    },
  ],
  ASP: [
    {
      pattern: /^<%\s*(?:=|Response\.Write\b)\s*(.+?)\s*%>$/i,
      remedy: 'Server.HTMLEncode',
      escaped: around('Server.HTMLEncode(', ')'),
      applies: isClassicAsp,
    },
    { pattern: /^<%=\s*(.+?)\s*%>$/, remedy: '<%: %>', escaped: rewritten(/^<%=/, '<%:') },
    { pattern: /^<%#(?!:)\s*(.+?)\s*%>$/, remedy: '<%#: %>', escaped: rewritten(/^<%#/, '<%#:') },
  ],
  'ERB and EJS': [
    {
      pattern: /^<%-\s*(.+?)\s*[-_]?%>$/,
      remedy: '<%= %>',
      escaped: rewritten(/^<%-/, '<%='),
      applies: ({ extension }) => extension === 'ejs',
    },
    ...[
      /^<%==\s*@?(.+?)\s*-?%>$/,
      /^<%=\s*raw\(\s*@?(.+?)\s*\)\s*-?%>$/,
      /^<%=\s*raw +@?(.+?)\s*-?%>$/,
      /^<%=\s*@?(.+?)\.html_safe\s*-?%>$/,
    ].map((pattern) => ({
      pattern,
      remedy: '<%= %>',
      escaped: rewritten(/(?<=^<%=)=|(?<=^<%=\s*)raw\b *|\.html_safe(?=\s*-?%>)/, ''),
    })),
  ],
  'Jinja, Twig and Django': [
    {
      pattern: /^\{\{-?\s*(.+?)\s*\|\s*(?:safe|raw)\s*-?\}\}$/,
      remedy: '|escape',
      escaped: rewritten(/(?:safe|raw)(?=\s*-?\}\}$)/, 'escape'),
    },
    {
      pattern: JINJA_VALUE,
      remedy: '|escape',
      escaped: filtered('|escape'),
      applies: ({ escaping }) => escaping === 'off',
    },
    // Jinja, Flask and Ansible do not escape in files of these names, but an app can ask for it in its own code.
    {
      pattern: JINJA_VALUE,
      remedy: '|escape',
      escaped: filtered('|escape'),
      applies: ({ escaping, extension = '' }) => !escaping && /^(?:j2|jinja2?)$/.test(extension),
      isDoubtful: true,
    },
  ],
  'Handlebars and Mustache': [
    {
      pattern: /^\{\{~?\{\s*(.+?)\s*\}~?\}\}$/,
      remedy: '{{ }}',
      escaped: rewritten(/^(\{\{~?)\{(.*)\}(~?\}\})$/, '$1$2$3'),
    },
    { pattern: /^\{\{~?&\s*(.+?)\s*~?\}\}$/, remedy: '{{ }}', escaped: rewritten(/&/, '') },
  ],
  Blade: [
    {
      pattern: /^\{!!\s*(?!\$slot\b)(\S.*?)\s*!!\}$/,
      remedy: '{{ }}',
      escaped: (expression) => `{{ ${expression} }}`,
    },
  ],
  Razor: [{ pattern: /^@Html\.Raw\(\s*(.+?)\s*\)$/, remedy: '@( )', escaped: rewritten(/Html\.Raw/, '') }],
};

/** The braces keep the text that follows from being read as a member. */
function velocityEscaped(expression: string, source: string): string {
  return `${source.startsWith('$!') ? '$!' : '$'}{esc.xml($${expression})}`;
}

const SWITCH =
  /^(?:\{%[-+~]?\s*(?:autoescape|filter|apply)|[<[]#(?:(?:no)?escape|(?:no)?autoesc|outputformat|ftl(?=[^]*output_?format))|\{setfilter)\b/i;
const SWITCH_END =
  /^(?:\{%[-+~]?\s*end(?:autoescape|filter|apply)|[<[]\/#(?:(?:no)?escape|(?:no)?autoesc|outputformat)|\{\/setfilter)\b/i;

function escapingAfter(source: string): Place['escaping'] {
  if (/#noescape/i.test(source)) return undefined;
  return /autoescape\s+(?:false|off)|#noautoesc|auto_?esc=false/i.test(source) ? 'off' : 'on';
}

/** The values that a template prints as they are, and that may hold any text. */
export function unescapedValuesOf(template: Template, dialect: Dialect): UnescapedValue[] {
  const forms = FORMS[dialect.name];
  // A dialect has no comment when the language is not clear, and then neither is its way of escaping.
  if (!forms || !dialect.comment) return [];
  const assignments = assignmentsOf(template);
  const switches: Place['escaping'][] = [];
  return template.code.flatMap((code) => {
    const source = template.text.slice(code.start, code.end);
    if (SWITCH.test(source)) switches.push(escapingAfter(source));
    else if (SWITCH_END.test(source)) switches.pop();
    if (source.length > LONGEST_CODE) return [];
    const place = { extension: dialect.extension, escaping: switches.at(-1) };
    const form = forms.find(({ pattern, applies }) => applies?.(place) !== false && pattern.test(source));
    const expression = form?.pattern.exec(source)?.[1];
    const data = expression === undefined ? undefined : dataIn(expression, assignments);
    if (!form || !data || expression === undefined) return [];
    const start = code.start + source.lastIndexOf(expression);
    return {
      start,
      end: start + expression.length,
      source: form.isDoubtful ? undefined : data.source,
      code,
      remedy: form.remedy,
      escaped: form.escaped(expression, source),
    };
  });
}
