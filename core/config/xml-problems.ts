import { fixOf, insertion } from '../markup/edits';
import type { Fix, MarkupDocument, MarkupProblem, MarkupProblemKind } from '../markup/document';

/** From a password to the end of its line, since a broken value has no end of its own; and a login in a URL. */
const SECRET = /(?:passw|pwd|secret)[\w.]{0,40}\s*=\s*[^\r\n]*|:\/\/[^\s/]{1,255}@/gi;

/** The parser's own messages quote the text. These do not. */
const DISCREET_MESSAGES: Partial<Record<MarkupProblemKind, string>> = {
  'raw-ampersand': 'In XML, "&" begins a reference. Write &amp; for a plain "&".',
  'undefined-entity': 'XML does not define this entity. Write &amp; for a plain "&".',
  'raw-less-than': 'In XML, "<" begins a tag. Write &lt; for a plain "<".',
  'unquoted-attribute': 'XML needs quotes around every value. Add them.',
  'curly-quotes': 'These are curly quotes. XML needs straight ones: ".',
  'bad-encoding': "This is not valid in the file's encoding. Save the file as UTF-8.",
  'invalid-character': 'XML forbids this character. Remove it.',
  'duplicate-attribute': 'This tag already has this attribute. Keep only one.',
  'unclosed-element': 'This element is never closed. End its tag with "/>", or add an end tag.',
};
const DISCREET_FALLBACK = 'This is not well-formed XML. Within a value, write " as &quot; and < as &lt;.';

/** The parser's problems, worded for a configuration file, and without a trace of any password. */
export function configProblems({ text, problems }: MarkupDocument): MarkupProblem[] {
  if (problems.length === 0) return [];
  const secret = new Uint8Array(text.length);
  for (const { index, 0: match } of text.matchAll(SECRET)) secret.fill(1, index, index + match.length);
  return problems.map((problem) => {
    if (problem.kind === 'root') return rootProblem(problem);
    return secret.subarray(problem.start, problem.end + 1).includes(1)
      ? discreet(problem)
      : reworded(problem);
  });
}

function discreet({ fix, ...problem }: MarkupProblem): MarkupProblem {
  const message = DISCREET_MESSAGES[problem.kind] ?? DISCREET_FALLBACK;
  return { ...problem, message, fix: fix && { ...fix, title: 'Correct the XML' } };
}

function reworded(problem: MarkupProblem): MarkupProblem {
  const message = problem.message
    .replace(/\b(The|A|the|several) page(s?)\b/g, '$1 file$2')
    .replace(/, so the phone draws nothing \(.*?\)/, '');
  return { ...problem, message };
}

function rootProblem({ fix, ...problem }: MarkupProblem): MarkupProblem {
  const message = 'A configuration file is one element, such as <sip>, with nothing but comments outside it.';
  return { ...problem, message, fix: fix && wrapInRoot(fix) };
}

/** The parser's fix knows where the content starts and ends, but wraps it as a page. */
function wrapInRoot({ edits: [first, last] }: Fix): Fix | undefined {
  if (first?.text !== '<html>' || !last) return undefined;
  return fixOf('Wrap the file in <sip>', insertion(first.start, '<sip>'), insertion(last.start, '</sip>'));
}
