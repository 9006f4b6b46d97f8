import {
  formatXmlError,
  type MarkupDocument,
  type MarkupProblem,
  type MarkupProblemKind,
} from '../../markup/document';
import type { Inspection, Rule, Topic } from '../topic';

const error = (doc: string): Rule => ({ severity: 'error', doc });

const RULES = {
  'unclosed-element': error('An element has no end tag. Pages are XML, so even `<br>` must be `<br/>`.'),
  'stray-end-tag': error('An end tag closes nothing, or is spelled differently from its start tag.'),
  'unterminated-markup': error('A tag, comment, CDATA section or quoted value never ends.'),
  'raw-ampersand': error('A literal `&` must be written `&amp;`, in URLs too.'),
  'raw-less-than': error('A literal `<` must be written `&lt;`.'),
  'undefined-entity': error(
    'XML has only `&amp;`, `&lt;`, `&gt;`, `&quot;` and `&apos;`. Write other characters as themselves or by number. The effect on a phone is inferred from its XML parser.',
  ),
  'dropped-entity': {
    severity: 'warning',
    doc: "Under a doctype that names a DTD, the phone's XML parser leaves out an entity such as `&nbsp;` without an error. Write the character by number.",
  },
  'invalid-character': error('XML forbids most control characters, even as numeric references.'),
  'bad-encoding': error('The bytes are not valid in the declared encoding, which defaults to UTF-8.'),
  'unquoted-attribute': error('Every attribute value needs quotes.'),
  'curly-quotes': error('Typographic quotes, as pasted from a document, do not delimit a value.'),
  'missing-attribute-value': error('Every attribute needs a value, as in `checked="checked"`.'),
  'duplicate-attribute': error('An attribute may appear only once in a tag.'),
  'misplaced-declaration': error(
    'Nothing may precede `<?xml …?>`, not even white space, and a doctype goes before the root element.',
  ),
  'root-element': error('A page is exactly one element, normally `<html>`, with no text outside it.'),
  'input-limit': error('The document is too large, or nested too deeply, to be checked or previewed.'),
  'xml-syntax': error('Any other reason why the page is not well-formed XML.'),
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

/**
 * The problem that makes the phone give up. The phone notices a missing end tag only further on, so this
 * is the problem at the place of its verdict, or else the nearest one before it.
 */
export function fatalProblem({ problems, verdict }: MarkupDocument): MarkupProblem | undefined {
  if (!verdict) return undefined;
  const fatal = problems.filter(({ kind }) => kind !== 'dropped-entity');
  const reached = fatal.filter(({ start }) => start <= verdict.offset);
  const isUnclosed = ({ kind }: MarkupProblem): boolean => kind === 'unclosed-element';
  // Had the phone passed any other kind of problem, it would have stopped there.
  return reached.find((problem) => !isUnclosed(problem)) ?? reached.at(-1) ?? fatal[0];
}

function reportProblems({ markup, report }: Inspection<Id>): void {
  const { problems, verdict } = markup;
  const fatal = fatalProblem(markup);
  const shown = verdict ? ` In place of the page, expect the phone to show: ${formatXmlError(verdict)}` : '';
  for (const problem of problems) {
    const message = problem === fatal ? problem.message + shown : problem.message;
    report(ruleOfProblem(problem), problem, message, ...(problem.fix ? [problem.fix] : []));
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
