import type { Severity } from '../facts/severity';
import type { Fix } from '../markup/document';
import type { Span } from '../markup/tree';

export { guess } from '../markup/edits';

export interface Finding extends Span {
  /** An id from the rule table. */
  readonly rule: string;
  readonly severity: Severity;
  /** The cause and the cure. */
  readonly message: string;
  /** Alternatives, the best first. Only the first is ever applied unasked, and only if it is no guess. */
  readonly fixes: readonly Fix[];
}

/** An editor shows no more than about this many for a file. */
const MAX_DIAGNOSTICS = 1000;
const RANKS: Readonly<Record<Severity, number>> = { error: 0, warning: 1, info: 2, hint: 3 };

/** Those that an editor has room for. A flood of hints must not push an error out of sight. */
export function mostSevere(findings: readonly Finding[]): readonly Finding[] {
  if (findings.length <= MAX_DIAGNOSTICS) return findings;
  return findings.toSorted((a, b) => RANKS[a.severity] - RANKS[b.severity]).slice(0, MAX_DIAGNOSTICS);
}

export function replacing(title: string, { start, end }: Span, text: string): Fix {
  return { title, edits: [{ start, end, text }] };
}
