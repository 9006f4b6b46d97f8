import { isXmlCharacter, referencedCodePoint } from '../characters';
import type { Fix } from '../document';
import { certainIf, fixOf, insertion, replacement } from '../edits';
import { HTML_ENTITIES, XML_ENTITIES } from '../entities';
import { numericReference } from '../escape';
import type { Span } from '../tree';
import { span, type Context } from './context';

/** People read these. Any other attribute holds an address, a password or the like, where "&reg" is no sign. */
const PROSE_ATTRIBUTES = new Set(['label', 'alt', 'title', 'value', 'summary', 'abbr']);

/** Browsers take these names for references even without a ";", and even at the start of a longer word. */
const OLD_NAMES = [...HTML_ENTITIES].filter(([, character]) => character <= '\xff').map(([name]) => name);
const WITHOUT_SEMICOLON = new RegExp(`^(?:#\\w+|nbsp|(?:amp|lt|gt|quot|${OLD_NAMES.join('|')})(?![a-z]))`);

function isProse(attribute: string | undefined): boolean {
  return attribute === undefined || PROSE_ATTRIBUTES.has(attribute);
}

function escaping({ start }: Span): Fix {
  return fixOf('Replace & with &amp;', replacement(start, start + 1, '&amp;'));
}

/** `where` is the "&" with the name or number after it. `attribute` is undefined in content. */
export function reportRawAmpersand(context: Context, where: Span, attribute: string | undefined): void {
  const { text } = context;
  const body = text.slice(where.start + 1, where.end);
  // In a URL, "&copy=1" is a parameter.
  const isParameter = text[where.end] === '=';
  const name = isParameter ? undefined : WITHOUT_SEMICOLON.exec(body)?.[0];
  if (name === undefined || (!isProse(attribute) && name !== 'amp')) {
    const message = 'In XML, "&" begins a reference. Write &amp; for a plain "&", in URLs too.';
    const isName = !isParameter && isProse(attribute) && (HTML_ENTITIES.has(body) || XML_ENTITIES.has(body));
    const ending = isName ? fixOf('Add the ;', insertion(where.end, ';')) : undefined;
    context.report('raw-ampersand', span(where.start, where.start + 1), message, escaping(where), ending);
    return;
  }
  const reference = span(where.start, where.start + 1 + name.length);
  const standsAlone = /^[\s>]?$/.test(text.charAt(where.start - 1)) && !/\w/.test(text.charAt(reference.end));
  const isAllowed = !name.startsWith('#') || isXmlCharacter(referencedCodePoint(`&${name.toLowerCase()}`));
  const isCertain = attribute === undefined && isAllowed && (standsAlone || name === 'nbsp');
  context.report(
    'raw-ampersand',
    reference,
    `${context.excerpt(reference)} lacks its ";". Add it, or write &amp; for a plain "&".`,
    certainIf(isCertain, fixOf('Add the ;', insertion(reference.end, ';'))),
    escaping(where),
  );
}

/** Returns the text that stands for the reference. */
export function reportUnknownEntity(context: Context, where: Span, attribute: string | undefined): string {
  const name = context.text.slice(where.start + 1, where.end - 1);
  const lowerCase = name.toLowerCase();
  const character = HTML_ENTITIES.get(name) ?? HTML_ENTITIES.get(lowerCase) ?? XML_ENTITIES.get(lowerCase);
  const written = context.excerpt(where);
  const numeric = character && numericReference(character);
  const cure = numeric
    ? `Write ${numeric} instead.`
    : 'Write the character itself, or &amp; for a plain "&".';
  // Case tells other names apart, and browsers know many more names than the table has.
  const isExact = HTML_ENTITIES.has(name) || /^(?:AMP|LT|GT|QUOT|COPY|REG|NBSP|TRADE)$/.test(name);
  const fixes = numeric
    ? [
        certainIf(
          isExact && isProse(attribute),
          fixOf(`Replace with ${numeric}`, replacement(where.start, where.end, numeric)),
        ),
        isProse(attribute) ? undefined : escaping(where),
      ]
    : [certainIf(!isProse(attribute), escaping(where))];
  if (context.entities.dropsUnknown) {
    const cause = `The phone reads no DTD, so going by its XML parser it leaves ${written} out.`;
    context.report('dropped-entity', where, `${cause} ${cure}`, ...fixes);
    return '';
  }
  const cause = `XML does not define ${written}, so the phone draws nothing (this is inferred from its XML parser).`;
  context.report('undefined-entity', where, `${cause} ${cure}`, ...fixes);
  return character ?? context.slice(where);
}
