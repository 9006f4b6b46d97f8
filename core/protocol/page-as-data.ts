import { applyEdits, replacement } from '../markup/edits';
import { parseMarkup } from '../markup/parse';

/** A page without what cannot stand inside `Data`, or only spends its bytes: its prolog and outer comments. */
export function pageAsData(pageText: string): string {
  const { text, children, problems } = parseMarkup(pageText);
  const outside = children.filter(({ kind }) => kind !== 'element' && kind !== 'text');
  // Under its doctype the page merely lost these entities. Without it they would be errors.
  const dropped = problems.filter(({ kind }) => kind === 'dropped-entity');
  const edits = [...outside, ...dropped].map(({ start, end }) => replacement(start, end, ''));
  return applyEdits(text, edits).trim();
}
