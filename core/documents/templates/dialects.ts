import { extensionOf } from '../file-names';
import { BLOCK, ELSE, ENTER, LEAVE, MARKUP, SILENT, type Code, type Effect } from './code';
import { byKeyword, printed, printedScript, script, serverTag } from './effects';
import {
  afterMembers,
  atOnce,
  COMMENT,
  HEREDOC,
  outsideBrackets,
  STRING,
  until,
  type Ending,
} from './endings';
import { scanMustache } from './mustache';
import { scanRazor } from './razor';

/** One form of code. Its opening is matched in any case, and must have no capturing group. */
export type Construct = readonly [
  opening: RegExp,
  ending: Ending,
  effect: Effect | ((source: string) => Effect),
];

/** What begins and what ends a comment. */
export type Delimiters = readonly [open: string, close: string];

export interface Dialect {
  readonly name: string;
  readonly fileName: RegExp;
  /** Gives the dialect away in a file whose name does not. */
  readonly sign: RegExp;
  /** Of the constructs that open at one place, the first counts. A language that needs more has its own scanner. */
  readonly syntax: readonly Construct[] | ((text: string) => Code[]);
  /** That of the file, where its name has told the dialect. */
  readonly extension?: string;
  /** A comment that is not printed, for a template with this text. Undefined when its language is not clear. */
  readonly comment?: (text: string) => Delimiters | undefined;
  /** Other languages show the `sign` too, and would print the comment. A file that lacks the name needs this. */
  readonly proof?: RegExp;
}

const PHP_END = until(/\?>/, STRING, HEREDOC, COMMENT);
const PERCENT_END = until(/%>/);
const TAG_END = until(/>/, /"[^"]*"?|'[^']*'?/);

const PHP: readonly Construct[] = [
  [/<\?=/, PHP_END, printed],
  [/<\?(?!xml)/, PHP_END, script],
];

const SCRIPTLETS: readonly Construct[] = [
  [/<%--/, until(/--%>/), SILENT],
  [/<%@\s*include/, PERCENT_END, MARKUP],
  [/<%@/, PERCENT_END, SILENT],
  [/<%[=:#$]/, PERCENT_END, printed],
  [/<%/, PERCENT_END, script],
];

const EXPRESSION: Construct = [/[$#]\{/, outsideBrackets('}'), printed];

const JINJA_TAG = byKeyword({
  enter: 'if ifequal ifnotequal ifchanged for macro with filter apply autoescape spaceless trans blocktrans',
  branch: 'else elif elseif empty',
  silent: 'set load import from use do',
  text: 'url static now cycle translate',
});

const SMARTY_TAG = byKeyword({
  enter: 'if foreach section for while capture function strip nocache',
  branch: 'else elseif foreachelse sectionelse forelse',
  silent: 'assign config_load',
  text: 'ldelim rdelim counter cycle math',
});

const FREEMARKER_TAG = byKeyword({
  enter: 'if list items switch macro function attempt compress escape noescape outputformat',
  branch: 'else elseif case default recover',
  silent: 'assign local global ftl import setting break return sep t lt rt',
  text: '',
});

const BLADE_DIRECTIVE = byKeyword({
  enter: 'if unless isset for foreach forelse while switch auth guest',
  branch: 'else elseif empty case default',
  silent: 'break continue',
  text: 'lang',
});

/** Classic ASP has only the comments of its script language. */
function aspComment(text: string): Delimiters {
  if (/<%@\s*(?:Page|Control|Master)\b|<asp:|<%--/i.test(text)) return ['<%--', '--%>'];
  return /<%@\s*Language\s*=\s*"?J/i.test(text) ? ['<% /*', '*/ %>'] : ["<% '", '%>'];
}

/** Where several signs match, the first row wins. */
export const DIALECTS: readonly Dialect[] = [
  {
    name: 'Razor',
    fileName: /\.(?:cshtml|razor)$/i,
    sign: /^[ \t]*@(?:model |\{(?!\{))/m,
    comment: () => ['@*', '*@'],
    syntax: scanRazor,
  },
  {
    name: 'Blade',
    fileName: /\.blade\.php$/i,
    sign: /^@(?:extends|foreach|section) ?\(/m,
    comment: () => ['{{--', '--}}'],
    syntax: [
      ...PHP,
      [/<\/?(?:x[-:]|livewire:|flux:)/, TAG_END, serverTag],
      // The value of a bound attribute is an expression.
      [/(?<=\s):[\w.:-]+=(?:"[^"]*"|'[^']*')/, atOnce, SILENT],
      [/\{\{--/, until(/--\}\}/), SILENT],
      [/\{\{/, outsideBrackets('}}'), printed],
      [/\{!!/, until(/!!\}/), MARKUP],
      [/\B@php\b(?! ?\()/, until(/@endphp/), SILENT],
      [/\B@\w+ ?\(/, outsideBrackets(')'), BLADE_DIRECTIVE],
      [/\B@\w+/, atOnce, BLADE_DIRECTIVE],
    ],
  },
  {
    name: 'PHP',
    fileName: /\.(?:php\d?|phtml)$/i,
    sign: /<\?(?:php\b|=|\s)/i,
    comment: () => ['<?php /*', '*/ ?>'],
    syntax: PHP,
  },
  {
    name: 'JSP',
    fileName: /\.(?:jsp[fx]?|tag)$/i,
    sign: /<%@\s*(?:page|taglib|include)\b|<(?:c|jsp):[a-z]/,
    comment: (text) => (text.includes('<jsp:root') ? undefined : ['<%--', '--%>']),
    syntax: [...SCRIPTLETS, EXPRESSION, [/<\/?[\w-]+:\w/, TAG_END, serverTag]],
  },
  {
    name: 'ASP',
    fileName: /\.(?:asp|aspx|ascx|master)$/i,
    sign: /<%@|<asp:|\bResponse\.Write\b|<%\s*End If\b/i,
    comment: aspComment,
    syntax: [
      ...SCRIPTLETS,
      [/<!--\s*#include/, until(/-->/), MARKUP],
      [/<script\s[^<>]{0,200}runat=/, until(/<\/[sS](?:cript|CRIPT)\s*>/), SILENT],
      [/<\/?(?:\w+:\w|\w+Template\b)/, TAG_END, serverTag],
      [/\brunat=["']?server["']?/, atOnce, SILENT],
    ],
  },
  {
    name: 'Velocity',
    fileName: /\.(?:vm|vtl)$/i,
    sign: /^[ \t]*#(?:if|foreach|set|parse|macro) ?\(|#(?:if|foreach|set) ?\( ?!?\$/m,
    comment: () => ['#*', '*#'],
    syntax: [
      [/##.*/, atOnce, SILENT],
      [/#\*/, until(/\*#/), SILENT],
      [/#\[\[/, until(/\]\]#/), MARKUP],
      [/#\{?(?:if|foreach|macro|define)\}?\s*\(/, outsideBrackets(')'), ENTER],
      [/#\{?elseif\}?\s*\(/, outsideBrackets(')'), ELSE],
      [/#\{?set\}?\s*\(/, outsideBrackets(')'), SILENT],
      [/#(?:else\b|\{else\})/, atOnce, ELSE],
      [/#(?:end\b|\{end\})/, atOnce, LEAVE],
      [/#(?:break|stop)\b/, atOnce, SILENT],
      [/#@\w+\s*\(/, outsideBrackets(')'), BLOCK],
      [/#(?:(?:parse|include|evaluate) *|[a-z]\w*|\{\w+\})\(/, outsideBrackets(')'), MARKUP],
      [/(?<!\\)\$!?\{/, outsideBrackets('}'), printed],
      [/(?<!\\)\$!?[a-z_]\w*(?=[.[])/, afterMembers, printed],
      [/(?<!\\)\$!?[a-z_]\w*/, atOnce, printed],
    ],
  },
  {
    name: 'ERB and EJS',
    fileName: /\.(?:erb|rhtml|ejs)$/i,
    // Mustache can be told to use the same delimiters.
    sign: /^(?![^]*\{\{= *<%)[^]*?<%[\s=#_-]/,
    comment: () => ['<%#', '%>'],
    proof: /<%[#_-]|-%>|<%\s*end\s*%>/,
    syntax: [
      [/<%#/, PERCENT_END, SILENT],
      [/<%=/, PERCENT_END, printedScript],
      // This prints without escaping in EJS, and only trims white space in ERB.
      [/<%-/, PERCENT_END, (source) => ({ ...script(source), prints: 'markup' })],
      [/<%/, PERCENT_END, script],
    ],
  },
  {
    name: 'Handlebars and Mustache',
    fileName: /\.(?:hbs|handlebars|mustache)$/i,
    sign: /\{\{~?[#^/>!{]|\{\{= *\S{1,9} +\S{1,9} *=\}\}/,
    comment: () => ['{{!', '}}'],
    syntax: scanMustache,
  },
  {
    name: 'Jinja, Twig and Django',
    fileName: /\.(?:jinja2?|j2|twig|njk|djhtml)$/i,
    sign: /\{%[-+~]?\s*[a-z]|\{\{-?\s*[\w'"]|\{#\s/i,
    comment: () => ['{#', '#}'],
    proof: /\{[%#]/,
    syntax: [
      [/\{#/, until(/#\}/), SILENT],
      [/\{%[-+~]?\s*comment\b/, until(/endcomment\s*-?%\}/), SILENT],
      [/\{%[-+~]?\s*(?:raw|verbatim)\b/, until(/end(?:raw|verbatim)\s*-?%\}/), MARKUP],
      [/\{%[-+~]?\s*block\b/, until(/%\}/), BLOCK],
      [/\{%[-+~]?\s*endblock\b/, until(/%\}/), LEAVE],
      [/\{%/, until(/%\}/, STRING), JINJA_TAG],
      [/\{\{/, outsideBrackets('}}'), printed],
    ],
  },
  {
    name: 'Smarty',
    fileName: /\.smarty$/i,
    sign: /\{(?:\$[a-z_]|\*\s|(?:if|foreach|include|section)\s)/i,
    comment: () => ['{*', '*}'],
    syntax: [
      [/\{\*/, until(/\*\}/), SILENT],
      [/\{literal\}/, until(/\{\/literal\}/), MARKUP],
      [/\{php\}/, until(/\{\/php\}/), MARKUP],
      [/\{(?=[$#"'])/, outsideBrackets('}'), printed],
      [/\{(?=\/?[a-z])/, outsideBrackets('}'), SMARTY_TAG],
    ],
  },
  {
    name: 'FreeMarker',
    fileName: /\.ftl[hx]?$/i,
    sign: /[<[]#[a-z-]{2}|\$\{[a-z_]/i,
    comment: (text) => (/\[#[a-z]/.test(text) ? ['[#--', '--]'] : ['<#--', '-->']),
    proof: /[<[]#/,
    syntax: [
      [/[<[]#--/, until(/--[>\]]/), SILENT],
      [/<\/?[#@]/, outsideBrackets('>'), FREEMARKER_TAG],
      [/\[\/?[#@](?=[a-z])/, outsideBrackets(']'), FREEMARKER_TAG],
      EXPRESSION,
    ],
  },
];

/** Scripts and comments of a static page may hold anything, so they are no evidence of what the file is. */
const INERT = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<(script|style)[\s>][^]*?(?:(?=<\/\1)|$)/gi;

/** Keeps the offsets of the rest. */
export function withoutInertSections(text: string): string {
  return text.replace(INERT, ({ length }) => ' '.repeat(length));
}

/** By the name of the file, or else by its content. Undefined for a file with no template code. */
export function dialectOf(text: string, fileName = ''): Dialect | undefined {
  const named = DIALECTS.find((dialect) => dialect.fileName.test(fileName));
  if (named) return { ...named, extension: extensionOf(fileName) };
  // PHP runs inside comments and scripts too, and nothing else looks like it.
  const live = text.includes('<?php') ? text : withoutInertSections(text);
  const likely = DIALECTS.find(({ sign }) => sign.test(live));
  return likely?.proof?.test(live) === false ? { ...likely, comment: undefined } : likely;
}
