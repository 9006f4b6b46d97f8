import { shiftedBy } from '../../markup/tree';
import { BLOCK, ELSE, ENTER, LEAVE, MARKUP, SILENT, type Code } from './code';
import type { Construct } from './dialects';
import { printed } from './effects';
import { STRING, until } from './endings';
import { scanConstructs } from './scan';

const IN_BRACES: readonly Construct[] = [
  [/\{\{~?!--/, until(/--~?\}\}/), SILENT],
  [/\{\{~?!/, until(/\}\}/), SILENT],
  [/\{\{~?\s*(?:else\b|\^(?=\s*~?\}))/, until(/\}\}/), ELSE],
  [/\{\{~?(?:#>|[<$])/, until(/\}\}/), BLOCK],
  [/\{\{~?[#^]/, until(/\}\}/, STRING), ENTER],
  [/\{\{~?\//, until(/\}\}/), LEAVE],
  [/\{\{~?[{>&]/, until(/\}?~?\}\}/), MARKUP],
  [/\{\{/, until(/\}\}/, STRING), printed],
];

const quoted = (delimiter: string): string => delimiter.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

function constructsBetween(open: string, close: string): readonly Construct[] {
  if (open === '{{' && close === '}}') return IN_BRACES;
  const ending = until(new RegExp(quoted(close)));
  const opening = (sigil: string): RegExp => new RegExp(quoted(open) + sigil);
  return [
    [opening('!'), ending, SILENT],
    [opening('[#^]'), ending, ENTER],
    [opening('/'), ending, LEAVE],
    [opening('[{>&]'), ending, MARKUP],
    [opening(''), ending, printed],
  ];
}

/** A tag such as `{{=<% %>=}}` changes the delimiters for the text that follows it. */
export function scanMustache(text: string): Code[] {
  const code: Code[] = [];
  let [open, close] = ['{{', '}}'];
  for (let from = 0; ;) {
    const changes = new RegExp(`${quoted(open)}= *([^\\s=]{1,9}) +([^\\s=]{1,9}) *=${quoted(close)}`, 'g');
    changes.lastIndex = from;
    const change = changes.exec(text);
    for (const piece of scanConstructs(text.slice(from, change?.index), constructsBetween(open, close)))
      code.push(shiftedBy(piece, from));
    if (!change) return code;
    from = changes.lastIndex;
    code.push({ start: change.index, end: from, ...SILENT });
    [open, close] = [change[1] ?? open, change[2] ?? close];
  }
}
