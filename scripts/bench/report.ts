import { table } from '../lib/markdown';

/** Three significant digits. */
export const figure = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });

export const milliseconds = (value: number): string => `${figure(value)} ms`;

export const megabytes = (bytes: number): string => `${figure(bytes / 2 ** 20)} MB`;

export const verdict = (isMet: boolean): string => (isMet ? 'met' : '**missed**');

export interface Comparison {
  readonly work: string;
  readonly peer: string;
  readonly ourMs: number;
  readonly peerMs: number;
  /** How many times faster we are to be, or how many times the peer's time we may take. */
  readonly target: { readonly faster: number } | { readonly atMost: number };
}

export function comparisonTable(rows: readonly Comparison[]): string {
  return table(rows, {
    Work: ({ work }) => work,
    Peer: ({ peer }) => peer,
    Ours: ({ ourMs }) => milliseconds(ourMs),
    Theirs: ({ peerMs }) => milliseconds(peerMs),
    Ratio: ({ ourMs, peerMs }) =>
      ourMs <= peerMs ? `${figure(peerMs / ourMs)} × faster` : `${figure(ourMs / peerMs)} × as long`,
    Target: ({ target }) => {
      if ('atMost' in target) return `at most ${target.atMost} × as long`;
      return target.faster === 1 ? 'no slower' : `${target.faster} × faster`;
    },
    Result: ({ ourMs, peerMs, target }) =>
      verdict('atMost' in target ? ourMs <= peerMs * target.atMost : ourMs * target.faster <= peerMs),
  });
}

/** A figure that has a limit instead of a peer. */
export interface Budget {
  readonly what: string;
  readonly value: number;
  readonly limit: number;
  readonly format: (value: number) => string;
}

export function budgetTable(rows: readonly Budget[]): string {
  return table(rows, {
    Measure: ({ what }) => what,
    Ours: ({ value, format }) => format(value),
    Target: ({ limit, format }) => `under ${format(limit)}`,
    Result: ({ value, limit }) => verdict(value < limit),
  });
}
