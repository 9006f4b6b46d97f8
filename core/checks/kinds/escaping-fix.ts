import type { Program } from '../../documents/programs/program';
import type { Place } from '../../documents/programs/values';
import type { Edit, Fix } from '../../markup/document';
import { fixOf, insertion, replacement } from '../../markup/edits';

/** JavaScript and Java have no function for it, so a program without one of its own gets the replacements. */
const IN_JAVASCRIPT = String.raw`.replace(/[&<>"']/g, (c) => '&#' + c.charCodeAt(0) + ';')`;
const IN_JAVA = String.raw`.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;")`;

/** Wraps the value in the function that the program escapes with, or else in the usual one of its language. */
export function escapingFix(text: string, place: Place, { language, escaper }: Program): Fix | undefined {
  const value = text.slice(place.start, place.end);
  const title = (name: string) => `Escape it with ${name}`;
  const wrapped = (code: string): Edit => replacement(place.start, place.end, code);
  if (language === 'PHP') {
    const { embedding } = place;
    if (!embedding) return fixOf(title('htmlspecialchars'), wrapped(`htmlspecialchars(${value})`));
    if (embedding.quote === undefined) return undefined;
    // Inside a string, the key of an array stands without its quotes.
    const code =
      embedding.start === place.start
        ? value.replace(/\[([a-z_]\w*)\]$/i, "['$1']").replace(/^\$\{(\w+)\}$/, '$$$1')
        : value;
    return fixOf(
      title('htmlspecialchars'),
      replacement(embedding.start, embedding.end, `" . htmlspecialchars(${code}) . "`),
    );
  }
  if (language === 'Python') return pythonFix(text, value, wrapped);
  if (escaper) return fixOf(title(escaper), wrapped(`${escaper}(${value})`));
  if (language === 'JavaScript') return fixOf('Escape it', wrapped(`String(${value})${IN_JAVASCRIPT}`));
  const isJava = language === 'Java' || language === 'JSP';
  return isJava ? fixOf('Escape it', wrapped(`String.valueOf(${value})${IN_JAVA}`)) : undefined;
}

/** Programs that write pages often have a variable called `html`, so the function is imported by its own name. */
function pythonFix(text: string, value: string, wrapped: (code: string) => Edit): Fix {
  const title = 'Escape it with html.escape';
  if (/^from (?:html|xml\.sax\.saxutils|markupsafe) import .*\bescape\b(?! as)/m.test(text))
    return fixOf(title, wrapped(`escape(str(${value}))`));
  if (/^import html\s*$/m.test(text) && !/\bhtml\s*\+?=[^=]/.test(text))
    return fixOf(title, wrapped(`html.escape(str(${value}))`));
  const name = /\bescape\b/.test(text) ? 'escape_markup' : 'escape';
  const line = `from html import escape${name === 'escape' ? '' : ` as ${name}`}`;
  if (text.includes(line)) return fixOf(title, wrapped(`${name}(str(${value}))`));
  // The "#!" line, comments, the docstring and imports from __future__ must stay in front.
  const head =
    /^(?:\s*#.*\n|\s*\n)*(?:\s*("""|''')[^]*?\1.*\n)?(?:\s*from __future__ .*\n)*/.exec(text)?.[0] ?? '';
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  return fixOf(title, insertion(head.length, line + newline), wrapped(`${name}(str(${value}))`));
}
