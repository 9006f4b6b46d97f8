import { fixOf, insertion } from '../edits';
import { readContent } from '../strict/content';
import { attempt, Rejection, Scanner } from '../strict/scanner';
import type { Text } from '../tree';
import { span, type Context } from './context';

/** Code that is not XML is one mistake, however many tags and references it seems to hold. */
export function readRawScript(context: Context, start: number): Text | undefined {
  const end = context.scriptEnd.from(start);
  const code = context.text.slice(start, end);
  if (end === context.text.length || /<[!?]|<script|\]\]>/i.test(code)) return undefined;
  const first = code.search(/[<&]/);
  if (first < 0) return undefined;
  const outcome = attempt(() => {
    readContent(new Scanner(code), context.entities, 'fragment');
  });
  if (!(outcome instanceof Rejection)) return undefined;

  const fix = fixOf('Wrap the script in CDATA', insertion(start, '<![CDATA['), insertion(end, ']]>'));
  const message =
    'XML reads "<" and "&" as markup even in a script. Wrap it in CDATA, or remove it: the phone runs none.';
  context.report(
    code[first] === '<' ? 'raw-less-than' : 'raw-ampersand',
    span(start + first, start + first + 1),
    message,
    fix,
  );
  return { kind: 'text', start, end, value: code, cdata: false };
}
