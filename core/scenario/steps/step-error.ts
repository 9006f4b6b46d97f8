/** A step that is well written, but that the phone's state does not allow, or an expectation that failed. */
export class StepError extends Error {
  override name = 'StepError';
}

export function quoted(texts: readonly string[]): string {
  return texts.length > 0 ? texts.map((text) => JSON.stringify(text)).join(', ') : 'none';
}
