import type { MarkupProblem } from '../document';
import { guess } from '../edits';
import { SpanSet } from '../span-set';
import type { Context } from './context';

/** The problems, with those fixes made guesses that rest on the parser's guess about another mistake. */
export function withDoubtsSpread({ problems, ambiguous, pairingFixes }: Context): MarkupProblem[] {
  const unclear = new SpanSet(ambiguous);
  const isUnsettled = ({ kind, fix }: MarkupProblem): boolean =>
    kind === 'unterminated' && (!fix || fix.isGuess === true);
  const doubtsPairs = [...pairingFixes].some(({ isGuess }) => isGuess) || problems.some(isUnsettled);
  return problems.map((problem) => {
    const { fix } = problem;
    if (!fix || fix.isGuess) return problem;
    const isDoubted = unclear.within(problem) || (doubtsPairs && pairingFixes.has(fix));
    return isDoubted ? { ...problem, fix: guess(fix) } : problem;
  });
}
