import { ELSE, ENTER, LEAVE, MARKUP, SILENT, TEXT, type Effect } from './code';
import { anyOf, COMMENT, HEREDOC, STRING } from './endings';

/** A tag in a string, or a word that helpers and variables for pieces of a page tend to have in their names. */
const SUGGESTS_MARKUP =
  /<\/?[a-z]|header|footer|layout|render|partial|include|yield|markup|html(?!spec|ent|enc)|_tag\b|(?:\b|_)(?:open|close|begin|start|end|raw|safe)(?:\b|_)|\b(?:begin|end)form/i;

/** For an expression whose value is printed. */
export function printed(source: string): Effect {
  return SUGGESTS_MARKUP.test(source) ? MARKUP : TEXT;
}

/** For languages whose tags begin with a keyword. Any that is not listed may be a macro, and so print anything. */
export function byKeyword(keywords: {
  readonly enter: string;
  readonly branch: string;
  readonly silent: string;
  readonly text: string;
}): (source: string) => Effect {
  const rows = [
    [keywords.enter, ENTER],
    [keywords.branch, ELSE],
    [keywords.silent, SILENT],
    [keywords.text, TEXT],
  ] as const;
  const effects = new Map(rows.flatMap(([words, effect]) => words.split(' ').map((word) => [word, effect])));
  return (source) => {
    const { 1: closing, 2: word = '' } = /^[^\w/]*(\/|end)?[#@]?(\w*)/.exec(source) ?? [];
    const effect = effects.get(word);
    if (!closing) return effect ?? MARKUP;
    if (!effect) return word === '' ? LEAVE : MARKUP;
    return effect === ENTER || effect === ELSE ? LEAVE : SILENT;
  };
}

/** For a tag of a JSP library or an ASP.NET control. Whatever it holds may be shown many times, or never. */
export function serverTag(source: string): Effect {
  const name = /[\w:]+/.exec(source)?.[0] ?? '';
  const isLogic = /^(?:c:(?:if|choose|when|otherwise|for\w+|set|remove|catch)|\w+:param|\w+Template)$/.test(
    name,
  );
  const isText = /^(?:c:(?:out|url)|fmt:\w+|jsp:getProperty|asp:(?:Literal|Label))$/.test(name);
  const prints = isLogic ? 'nothing' : isText ? 'text' : 'markup';
  if (source.startsWith('</')) return { prints, flow: LEAVE.flow };
  return { prints, flow: source.endsWith('/>') ? [] : ENTER.flow };
}

const LITERALS = anyOf(STRING, HEREDOC, COMMENT);
const STATEMENTS = /[{}]|[^{};\r\n]+[{;]?/g;
const ENDS_BLOCK = /^(?:end(?:if|for|foreach|while|switch)?|next|loop|wend)\b(?!\s*[=(.])/i;
const STARTS_BRANCH = /^(?:[eE]lse\s*[iI]f|[eE]lse|elsif|when|rescue|default|Case|case(?=.*:))\b/;
const STARTS_BLOCK = /^(?:if|unless|case|select|switch|for|foreach|while|until|do|begin)\b/i;
const RUBY_BLOCK = /\bdo(?: ?\|[^|]*\|)?$/;
const OUTPUT = /\b(?:echo|print\w*|write\w*|concat)\b/i;
const INCLUDE = /\b(?:include|require|readfile|execute|render)(?:_once)?\b/i;
const BARE_CALL = /^(?!(?:if|else\w*|for\w*|while|switch|catch|header|define|unset)\b)[\w$.:>\\-]+\s*\(/i;

/** For statements in PHP, Java, C#, JavaScript, Ruby or Visual Basic, of which only the blocks matter here. */
export function script(source: string): Effect {
  const body = source.replace(/^<(?:\?(?:php)?|%[-_!]?)|[-_]?[?%]>$/gi, '');
  const code = body.replace(LITERALS, (literal) => (/^["'<]/.test(literal) ? '""' : ''));
  const flow: Effect['flow'][number][] = [];
  let includes = INCLUDE.test(code);
  for (const written of code.match(STATEMENTS) ?? []) {
    const statement = written.trim();
    for (const step of flowOf(statement)) flow.push(step);
    includes ||= BARE_CALL.test(statement) && !OUTPUT.test(statement);
  }
  if (includes) return { prints: 'markup', flow };
  return { prints: OUTPUT.test(code) ? printed(body).prints : 'nothing', flow };
}

function flowOf(statement: string): Effect['flow'] {
  if (statement.endsWith('{')) return ENTER.flow;
  if (statement === '}' || ENDS_BLOCK.test(statement)) return LEAVE.flow;
  // Without a colon or a brace, `if (a) b();` and `If a Then b` govern only their own line.
  const isOneLine =
    (statement.endsWith(';') && !/(?:\)|^else|^case\b[^:]*)\s?:/.test(statement)) ||
    /\bthen\s+\S/i.test(statement);
  if (isOneLine) return [];
  if (STARTS_BRANCH.test(statement)) return ELSE.flow;
  return STARTS_BLOCK.test(statement) || RUBY_BLOCK.test(statement) ? ENTER.flow : [];
}

/** For `<%= … %>`, which may also begin a block, as Ruby's `form_with do` does. */
export function printedScript(source: string): Effect {
  const { flow } = script(source);
  return flow.length % 2 === 1 ? { prints: 'markup', flow } : printed(source);
}
