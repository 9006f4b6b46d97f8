import type { MarkupDocument } from '../../markup/document';
import { attributeOf, type Element } from '../../markup/tree';
import { compressionIn, headerOnlyEncoding } from '../../phone/web/content-headers';
import type { AsyncInspection, Inspection, Rule, Topic } from '../topic';

const inTable = (cell: string): string => `<table><tbody><tr>${cell}</tr></tbody></table>`;
const underStrict = (cell: string): string =>
  `<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "xhtml1-strict.dtd">\n<html>${inTable(cell)}</html>`;

const RULES = {
  'not-previewed': {
    severity: 'info',
    doc: 'Polycom\'s guide lists `align="justify"`, `align="char"` and `dir`, but nothing shows how a phone draws them. The preview draws such text from the left.',
    example: {
      bad: inTable('<td align="justify">Rack 7</td>'),
      good: inTable('<td align="left">Rack 7</td>'),
    },
  },
  'not-strict': {
    severity: 'hint',
    doc: 'The phone supports this attribute, but the Strict doctype and XHTML 1.1 do not have it, so a validator will object.',
    example: { bad: underStrict('<th bgcolor="silver">Rack</th>'), good: underStrict('<th>Rack</th>') },
  },
  'header-encoding': {
    severity: 'warning',
    doc: "Only the `Content-Type` header names the encoding. The phone's XML parser probably never sees the header, so the preview reads the page as UTF-8. Only a check of a URL finds this.",
    example: {
      bad: '<p>Zoë</p>',
      good: '<p>Zo&#235;</p>',
      headers: [['Content-Type', 'text/html; charset=ISO-8859-1']],
      note: 'The server sends `Content-Type: text/html; charset=ISO-8859-1`.',
    },
  },
  'compressed-page': {
    severity: 'error',
    doc: 'The server has compressed the page, although the phone does not ask for that. The preview does not unpack it, and nothing else in it is checked. Only a check of a URL finds this.',
    example: {
      bad: '…',
      good: '<p>Rack 7</p>',
      expand: (text) => (text.includes('…') ? Uint8Array.of(0x1f, 0x8b, 8, 0) : text),
      headers: [['Content-Encoding', 'gzip']],
      note: 'The dots stand for compressed data, which the server sends with `Content-Encoding: gzip`.',
    },
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

const ALIGNED = ['thead', 'tfoot', 'tr', 'td', 'th'];
const DIRECTED = ['caption', 'thead', 'tfoot', 'th'];
const NOT_STRICT: Readonly<Record<string, readonly string[]>> = {
  th: ['bgcolor', 'height', 'nowrap', 'width'],
  caption: ['align'],
};

function checkUndrawn(element: Element, { report }: Inspection<Id>): void {
  for (const attribute of element.attributes) {
    const { name } = attribute;
    if (name !== 'align' && name !== 'dir') continue;
    const value = attribute.value.trim().toLowerCase();
    const isUndrawn =
      name === 'dir'
        ? value === 'rtl' && DIRECTED.includes(element.name)
        : (value === 'justify' || value === 'char') && ALIGNED.includes(element.name);
    if (!isUndrawn) continue;
    const message = `Polycom's guide lists ${name}="${value}", but the preview draws this from the left. Try it on a phone.`;
    report('not-previewed', attribute, message);
  }
}

function checkStrict(element: Element, { report }: Inspection<Id>): void {
  for (const name of NOT_STRICT[element.name] ?? []) {
    const attribute = attributeOf(element, name);
    if (!attribute) continue;
    const message = `The phone supports "${name}" on <${element.name}>, but a Strict doctype does not. Use the Transitional one.`;
    report('not-strict', attribute.nameSpan, message);
  }
}

function isStrict({ children, text }: MarkupDocument): boolean {
  const doctype = children.find(({ kind }) => kind === 'doctype');
  return doctype !== undefined && /strict|XHTML 1\.1/i.test(text.slice(doctype.start, doctype.end));
}

function checkHeaders({ document: { text }, context: { headers = [] }, report }: AsyncInspection<Id>) {
  const compression = compressionIn(headers, text);
  const encoding = headerOnlyEncoding(headers, text);
  if (compression) report('compressed-page', { start: 0, end: 0 }, compression);
  else if (encoding) report('header-encoding', encoding.span, encoding.message);
  return Promise.resolve();
}

export const DEPARTURES: Topic<Id> = {
  title: 'The guide and the preview',
  rules: RULES,
  inspect(inspection) {
    const strict = isStrict(inspection.markup);
    return {
      names: ['caption', ...ALIGNED],
      element(element) {
        if (element.attributes.length === 0) return;
        checkUndrawn(element, inspection);
        if (strict) checkStrict(element, inspection);
      },
    };
  },
  inspectAsync: checkHeaders,
};
