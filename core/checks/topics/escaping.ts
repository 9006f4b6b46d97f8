import type { DataSource } from '../../documents/programs/values';
import type { Fix } from '../../markup/document';
import { guess } from '../../markup/edits';
import type { Span } from '../../markup/tree';
import type { Report, Rule, Topic } from '../topic';

const php = (code: string): string => `<html><body><p><?= ${code} ?></p></body></html>`;

const RULES = {
  'unescaped-data': {
    severity: 'warning',
    doc:
      'A value reaches the markup with no escaping, so the page works until the value holds `&` or `<`, and is ' +
      'blank from then on. It is a warning when the value plainly comes from a request, a database, a file or a ' +
      'feed, and otherwise a hint. Numbers, constants and the results of functions that may escape are left alone.',
    example: {
      kind: 'template',
      fileName: 'search.php',
      bad: php("$_GET['name']"),
      good: php("htmlspecialchars($_GET['name'])"),
    },
  },
  'html-entities': {
    severity: 'warning',
    doc: "PHP's `htmlentities` writes `é` as `&eacute;`, which XML does not know, so the phone shows an error in place of the page.",
    example: {
      kind: 'template',
      fileName: 'search.php',
      bad: php('htmlentities($name)'),
      good: php('htmlspecialchars($name)'),
    },
  },
  'unread-code': {
    severity: 'info',
    doc: 'A part of a program could not be read, so the markup that it writes is not checked. Check the output of the program instead.',
    example: {
      kind: 'program',
      fileName: 'menu.py',
      bad: 'print("<html>" +)',
      good: 'print("<html></html>")',
    },
  },
} satisfies Record<string, Rule>;

export const PROGRAMS: Topic<keyof typeof RULES> = { title: 'Programs and their data', rules: RULES };

/** Stands for the rule where the origin of the data is not known. Such a finding is a hint, unless the rule is off. */
export const UNESCAPED_HINT = 'unescaped-data:hint';

/** Only the author knows whether the value is meant to hold markup, so the fix is never applied unasked. */
export function reportUnescaped(
  report: Report<string>,
  span: Span,
  source: DataSource | undefined,
  fix: Fix | undefined,
): void {
  const origin = source ? `This value comes from ${source}, and reaches` : 'This value reaches';
  const message = `${origin} the markup unescaped. One "&" or "<" in it makes the phone show an error. Escape it.`;
  report(source ? 'unescaped-data' : UNESCAPED_HINT, span, message, ...(fix ? [guess(fix)] : []));
}
