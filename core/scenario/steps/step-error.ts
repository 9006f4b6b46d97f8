/** A step that is well written, but that the phone's state does not allow, or an expectation that failed. */
export class StepError extends Error {
  override name = 'StepError';
}

export function quoted(texts: readonly string[]): string {
  return texts.length > 0 ? texts.map((text) => JSON.stringify(text)).join(', ') : 'none';
}

/** The two sides of a failed expectation as lines of text, for a view that shows their difference. */
export interface Comparison {
  /** The message without the actual side. */
  readonly claim: string;
  readonly expected: string;
  readonly actual: string;
}

export class ComparisonError extends StepError {
  constructor(
    message: string,
    readonly comparison: Comparison,
  ) {
    super(message);
  }
}
