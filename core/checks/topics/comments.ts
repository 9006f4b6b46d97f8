import { closest, didYouMean } from '../../base/suggest';
import { guess, replacing } from '../finding';
import type { Directive } from '../suppression';
import type { Report, Rule, Topic } from '../topic';

const RULES = {
  'invalid-suppression': {
    severity: 'warning',
    doc: 'A comment that is meant to silence rules names an unknown rule or scope, so it silences nothing.',
    example: {
      bad: '<!-- microbrowser-disable-file ignored-elment -->',
      good: '<!-- microbrowser-disable-file ignored-element -->',
    },
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

export function checkDirectives(
  directives: readonly Directive[],
  known: ReadonlyMap<string, Rule>,
  report: Report<Id>,
): void {
  for (const directive of directives) {
    if (!directive.scope) {
      const message =
        'Write microbrowser-disable-next-line, microbrowser-disable-line or microbrowser-disable-file.';
      report('invalid-suppression', directive, message);
    }
    for (const rule of directive.rules.filter(({ id }) => !known.has(id))) {
      const meant = closest(rule.id, known.keys());
      const fixes = meant ? [guess(replacing(`Change to "${meant}"`, rule, meant))] : [];
      const advice = meant ? didYouMean(meant) : ' A reason goes after a colon.';
      report('invalid-suppression', rule, `There is no rule "${rule.id}".${advice}`, ...fixes);
    }
  }
}

export const COMMENTS: Topic<Id> = { title: 'Comments', rules: RULES };
