import {
  formatXmlError,
  type MarkupDocument,
  type MarkupProblem,
  type MarkupProblemKind,
} from '../../markup/document';
import { fixesOf } from '../../markup/edits';
import { latin1Bytes } from '../../markup/encoding';
import { fatalProblem } from '../../markup/fatal-problem';
import { SpanSet } from '../../markup/span-set';
import { sourceOf } from '../spelling';
import type { Inspection, Rule, Topic } from '../topic';

const RULES = {
  'unclosed-element': {
    severity: 'error',
    doc: 'An element has no end tag. Pages are XML, so even `<br>` must be `<br/>`.',
    example: { bad: 'Rack 7<br>Rack 8', good: 'Rack 7<br/>Rack 8' },
  },
  'stray-end-tag': {
    severity: 'error',
    doc: 'An end tag closes nothing, or is spelled differently from its start tag.',
    example: { bad: '<p>Rack 7</b></p>', good: '<p><b>Rack 7</b></p>' },
  },
  'unterminated-markup': {
    severity: 'error',
    doc: 'A tag, comment, CDATA section or quoted value never ends.',
    example: { bad: '<a href="/racks>Racks</a>', good: '<a href="/racks">Racks</a>' },
  },
  'raw-ampersand': {
    severity: 'error',
    doc: 'A literal `&` must be written `&amp;`, in URLs too.',
    example: {
      bad: '<a href="/racks?site=2&page=3">Next</a>',
      good: '<a href="/racks?site=2&amp;page=3">Next</a>',
    },
  },
  'raw-less-than': {
    severity: 'error',
    doc: 'A literal `<` must be written `&lt;`.',
    example: { bad: '<p>Wait < 5 min</p>', good: '<p>Wait &lt; 5 min</p>' },
  },
  'undefined-entity': {
    severity: 'error',
    doc: 'XML has only `&amp;`, `&lt;`, `&gt;`, `&quot;` and `&apos;`. Write other characters as themselves or by number. The effect on a phone is inferred from its XML parser.',
    example: { bad: '<p>12&deg;C</p>', good: '<p>12&#176;C</p>' },
  },
  'dropped-entity': {
    severity: 'warning',
    doc: "Under a doctype that names a DTD, the phone's XML parser leaves out an entity such as `&nbsp;` without an error. Write the character by number.",
    example: {
      bad: '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "xhtml1-strict.dtd">\n<html>12&deg;C</html>',
      good: '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "xhtml1-strict.dtd">\n<html>12&#176;C</html>',
    },
  },
  'invalid-character': {
    severity: 'error',
    doc: 'XML forbids most control characters, even as numeric references.',
    example: { bad: '<p>Rack 7&#12;Rack 8</p>', good: '<p>Rack 7<br/>Rack 8</p>' },
  },
  'bad-encoding': {
    severity: 'error',
    doc: 'The bytes are not valid in the declared encoding, which defaults to UTF-8.',
    example: {
      bad: '<html>Café</html>',
      good: '<?xml version="1.0" encoding="ISO-8859-1"?>\n<html>Café</html>',
      expand: latin1Bytes,
      note: 'Both files are saved as ISO-8859-1.',
    },
  },
  'unquoted-attribute': {
    severity: 'error',
    doc: 'Every attribute value needs quotes.',
    example: { bad: '<a href=racks>Racks</a>', good: '<a href="racks">Racks</a>' },
  },
  'curly-quotes': {
    severity: 'error',
    doc: 'Typographic quotes, as pasted from a document, do not delimit a value.',
    example: { bad: '<a href=“/racks”>Racks</a>', good: '<a href="/racks">Racks</a>' },
  },
  'missing-attribute-value': {
    severity: 'error',
    doc: 'Every attribute needs a value, as in `checked="checked"`.',
    example: {
      bad: '<input type="radio" name="rack" value="7" checked/>',
      good: '<input type="radio" name="rack" value="7" checked="checked"/>',
    },
  },
  'duplicate-attribute': {
    severity: 'error',
    doc: 'An attribute may appear only once in a tag.',
    example: { bad: '<a href="/racks" href="/sheds">Racks</a>', good: '<a href="/racks">Racks</a>' },
  },
  'misplaced-declaration': {
    severity: 'error',
    doc: 'Nothing may precede `<?xml …?>`, not even white space, and a doctype goes before the root element.',
    example: {
      bad: '<!-- Racks -->\n<?xml version="1.0"?>\n<html/>',
      good: '<?xml version="1.0"?>\n<!-- Racks -->\n<html/>',
    },
  },
  'root-element': {
    severity: 'error',
    doc: 'A page is exactly one element, normally `<html>`, with no text outside it.',
    example: {
      bad: '<html><p>Rack 7</p></html>\n<p>Rack 8</p>',
      good: '<html><p>Rack 7</p><p>Rack 8</p></html>',
    },
  },
  'input-limit': {
    severity: 'error',
    doc: 'The document is too large, or nested too deeply, to be checked or previewed.',
    example: {
      bad: '<b>…</b>',
      good: '<b>Rack 7</b>',
      expand: (text) => text.replace('…', '<b>'.repeat(600) + '</b>'.repeat(600)),
      note: 'The dots stand for 600 nested elements.',
    },
  },
  'xml-syntax': {
    severity: 'error',
    doc: 'Any other reason why the page is not well-formed XML.',
    example: { bad: '<!-- Racks -- all sites -->', good: '<!-- Racks, all sites -->' },
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

/** The kinds of problem whose own name would not be clear as a rule id. */
const RENAMED = {
  unterminated: 'unterminated-markup',
  root: 'root-element',
  limit: 'input-limit',
  syntax: 'xml-syntax',
} as const satisfies Partial<Record<MarkupProblemKind, Id>>;

const isRenamed = (kind: MarkupProblemKind): kind is keyof typeof RENAMED => kind in RENAMED;

export function ruleOfProblem({ kind }: MarkupProblem): Id {
  return isRenamed(kind) ? RENAMED[kind] : kind;
}

/** Whether tags fail to pair up, so that what encloses what is only the parser's guess. */
export function hasDoubtfulTree({ problems }: MarkupDocument): boolean {
  return problems.some(({ kind }) =>
    ['unclosed-element', 'stray-end-tag', 'unterminated', 'limit'].includes(kind),
  );
}

export const RESTART_RISK = 'A broken table can make the phone restart.';

function breaksTable(problem: MarkupProblem, tables: SpanSet, markup: MarkupDocument): boolean {
  if (problem.kind === 'dropped-entity') return false;
  const isTableTag =
    problem.kind === 'stray-end-tag' &&
    /^(<\/)?t(able|[rdh]|head|body|foot)\b/i.test(sourceOf(markup, problem));
  return isTableTag || tables.within(problem);
}

function reportProblems({ markup, report }: Inspection<Id>): void {
  const { problems, verdict } = markup;
  if (problems.length === 0 && !verdict) return;
  const tables = new SpanSet(markup.elements.filter(({ name }) => name === 'table'));
  const fatal = fatalProblem(markup);
  const shown = verdict ? ` In place of the page, expect the phone to show: ${formatXmlError(verdict)}` : '';
  for (const problem of problems) {
    const risk = breaksTable(problem, tables, markup) ? ` ${RESTART_RISK}` : '';
    const message = problem.message + risk + (problem === fatal ? shown : '');
    report(ruleOfProblem(problem), problem, message, ...fixesOf(problem));
  }
  if (verdict && !fatal) {
    const { offset } = verdict;
    report('xml-syntax', { start: offset, end: offset }, `This is not well-formed XML.${shown}`);
  }
}

export const XML: Topic<Id> = {
  title: 'XML',
  rules: RULES,
  inspect: (inspection) => ({
    end: () => {
      reportProblems(inspection);
    },
  }),
};
