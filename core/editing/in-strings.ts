/** Completion and hovers inside the strings of a program, by way of the markup that the strings go into. */

import type { ProgramOutput } from '../documents/programs/output';
import { programOf, type PhoneDocument } from '../documents/read-document';
import type { Suggestion } from './suggestion';

export interface PlaceInOutput {
  readonly output: ProgramOutput;
  readonly offset: number;
}

/** Undefined outside the strings that reach a phone. */
export function placeInOutput(document: PhoneDocument, offset: number): PlaceInOutput | undefined {
  for (const output of programOf(document)?.outputs ?? []) {
    const inner = output.offsetInOutput(offset);
    if (inner !== undefined) return { output, offset: inner };
  }
  return undefined;
}

/** A snippet has placeholders and several lines, which few strings could hold, so those are left out. */
export function suggestionInSource(output: ProgramOutput, suggestion: Suggestion): Suggestion[] {
  const edit = suggestion.kind === 'snippet' ? undefined : output.editInSource(suggestion);
  const after = output.editInSource({ ...suggestion, text: suggestion.after ?? '' })?.text;
  if (!edit || after === undefined) return [];
  return [
    { ...suggestion, ...edit, after: after || undefined, filter: suggestion.filter ?? suggestion.text },
  ];
}
