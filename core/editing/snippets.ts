import type { CheckContext } from '../checks/context';
import { freeSoftKeyIndexes } from '../checks/soft-key-index';
import type { MarkupDocument } from '../markup/document';
import type { Span } from '../markup/tree';
import { allowedElements } from './complete-tags';
import { openElements } from './cursor';
import type { Suggestion } from './suggestion';

interface Snippet {
  readonly label: string;
  readonly doc: string;
  /** The outermost element, which must be allowed at the cursor. */
  readonly root: string;
  /** Lines in the protocol's snippet syntax. `INDEX` stands for the first free soft key index. */
  readonly body: readonly string[];
}

const page = (...content: string[]): string[] => [
  '<html>',
  '\t<head>',
  '\t\t<title>${1:Title}</title>',
  '\t</head>',
  '\t<body>',
  ...content.map((line) => `\t\t${line}`),
  '\t</body>',
  '</html>',
];

const push = (payload: string): string[] => ['<PolycomIPPhone>', `\t${payload}`, '</PolycomIPPhone>'];

const SNIPPETS: readonly Snippet[] = [
  { label: 'page', doc: 'A page with a title.', root: 'html', body: page('<p>${2:Text}</p>') },
  {
    label: 'push-page',
    doc: 'A push message that carries its own page.',
    root: 'polycomipphone',
    body: push('<Data priority="${1:critical}"><h1>${2:Heading}</h1>${3:Text}</Data>'),
  },
  {
    label: 'push-url',
    doc: 'A push message that makes the phone fetch a page.',
    root: 'polycomipphone',
    body: push('<URL priority="${1:critical}">${2:/index.xhtml}</URL>'),
  },
  {
    label: 'menu',
    doc: 'Links, one on each line.',
    root: 'a',
    body: [
      '<a href="${1:first.xhtml}">${2:First}</a><br/>',
      '<a href="${3:second.xhtml}">${4:Second}</a><br/>',
    ],
  },
  {
    label: 'dial',
    doc: 'A link that calls a number.',
    root: 'a',
    body: ['<a href="tel://${1:100}">${2:Reception}</a>'],
  },
  {
    label: 'search-form',
    doc: 'A form with a text field and a button.',
    root: 'form',
    body: [
      '<form action="${1:search.php}" method="post">',
      '\t${2:Name}: <input type="text" name="${3:name}"/>',
      '\t<input type="submit" value="${4:Search}"/>',
      '</form>',
    ],
  },
  {
    label: 'columns',
    doc: 'Text on the left and on the right of one line.',
    root: 'table',
    body: [
      '<table width="100%" border="0">',
      '\t<tbody>',
      '\t\t<tr>',
      '\t\t\t<td>${1:Left}</td>',
      '\t\t\t<td align="right">${2:Right}</td>',
      '\t\t</tr>',
      '\t</tbody>',
      '</table>',
    ],
  },
  {
    label: 'row',
    doc: 'A table row with two cells.',
    root: 'tr',
    body: ['<tr>', '\t<td>${1:Left}</td>', '\t<td>${2:Right}</td>', '</tr>'],
  },
  {
    label: 'softkey-fetch',
    doc: 'A soft key that opens a page.',
    root: 'softkey',
    body: ['<softkey index="INDEX" label="${1:Next}" action="SoftKey:Fetch;${2:next.xhtml}"/>'],
  },
  {
    label: 'softkey-exit',
    doc: 'A soft key that leaves the browser.',
    root: 'softkey',
    body: ['<softkey index="INDEX" label="${1:Exit}" action="SoftKey:Exit"/>'],
  },
];

/** The snippets that may stand in place of `span`, which is a word or the start of a tag. */
export function suggestSnippets(markup: MarkupDocument, span: Span, context: CheckContext): Suggestion[] {
  const open = openElements(markup, span.start);
  const allowed = new Set(allowedElements(open, context).map(([name]) => name.toLowerCase()));
  const [index] = freeSoftKeyIndexes(markup.elements.filter(({ name }) => name === 'softkey'));
  if (index === undefined) allowed.delete('softkey');
  const bracket = markup.text[span.start] === '<' ? '<' : '';
  return SNIPPETS.filter(({ root }) => allowed.has(root)).map(({ label, doc, body }) => {
    const text = body.join('\n').replace('INDEX', String(index));
    return { ...span, kind: 'snippet', label, filter: bracket + label, doc, text };
  });
}

/** A snippet's text as it stands when the user accepts every default. */
export function withDefaults(snippet: string): string {
  return snippet.replace(/\$\{\d+:([^}]*)\}/g, '$1');
}
