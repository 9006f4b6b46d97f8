import type { MarkupDocument, MarkupProblem } from './document';

/**
 * The problem that makes the phone give up. The phone notices a missing end tag only further on, so this
 * is the problem at the place of its verdict, or else the nearest one before it.
 */
export function fatalProblem({ problems, verdict }: MarkupDocument): MarkupProblem | undefined {
  if (!verdict) return undefined;
  const isFatal = ({ kind }: MarkupProblem): boolean => kind !== 'dropped-entity';
  const reached = problems.filter((problem) => problem.start <= verdict.offset && isFatal(problem));
  const isUnclosed = ({ kind }: MarkupProblem): boolean => kind === 'unclosed-element';
  // Had the phone passed any other kind of problem, it would have stopped there.
  return reached.find((problem) => !isUnclosed(problem)) ?? reached.at(-1) ?? problems.find(isFatal);
}
