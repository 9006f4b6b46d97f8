import type { MarkupDocument, MarkupProblem, ParseOptions } from '../../markup/document';
import { parseMarkup } from '../../markup/parse';
import { firstAfter, type Element } from '../../markup/tree';
import { firstOverlap } from './code';
import { misencoding } from './encoding';
import { fixJudge } from './fixes';
import { pairingJudge } from './pairing';
import type { Template } from './template';

/**
 * The markup of a template, with only those problems that the code cannot explain, and only fixes that leave the
 * code alone. Where a phone gives up depends on what the code prints, so there is no verdict.
 */
export function parseTemplate(
  template: Template,
  { savedBytes, ...options }: ParseOptions = {},
): MarkupDocument {
  const markup = parseMarkup(template.masked, options);
  // A template may be one part of a page, or hold a whole page for each branch.
  const possible = markup.problems.filter(({ kind }) => kind !== 'root');
  const problems =
    possible.length === 0
      ? []
      : possible.filter(judge(template, markup, options.fragment ?? false)).map(fixJudge(template, markup));
  const misencoded = savedBytes && misencoding(template, savedBytes);
  if (misencoded) problems.push(misencoded);
  return { ...markup, problems, verdict: undefined };
}

function judge(
  template: Template,
  markup: MarkupDocument,
  isWhole: boolean,
): (problem: MarkupProblem) => boolean {
  const { code } = template;
  const isUnpaired = pairingJudge(template, markup, isWhole);
  const repeated = repeatedAttributes(template, markup.elements);
  return (problem) => {
    const { start, end } = problem;
    switch (problem.kind) {
      case 'misplaced-declaration':
        return (code[0]?.start ?? Infinity) >= end;
      case 'unclosed-element':
      case 'stray-end-tag':
        return isUnpaired(problem);
      case 'duplicate-attribute':
        return repeated.has(start);
      case 'raw-ampersand':
      case 'undefined-entity':
      case 'invalid-character':
        return !isComputedReference(template, start);
      case 'unterminated':
      case 'missing-attribute-value':
      case 'syntax':
        return !firstOverlap(code, { start: start - 1, end: end + 1 });
      default:
        return true;
    }
  };
}

/** As in `&#{{ code }};`. */
function isComputedReference({ text, code }: Template, ampersand: number): boolean {
  const next = code[firstAfter(code, ampersand)];
  if (!next || next.start - ampersand > 32) return false;
  return (
    /^&#?\w*$/.test(text.slice(ampersand, next.start)) && /^\w*;/.test(text.slice(next.end, next.end + 32))
  );
}

/** Where an attribute is repeated within one branch. */
function repeatedAttributes(template: Template, elements: readonly Element[]): Set<number> {
  const repeated = new Set<number>();
  for (const { startTag } of elements) {
    const seen = new Set<string>();
    const tag = template.masked.slice(startTag.start, startTag.end);
    for (const { 1: name, index } of tag.matchAll(/"[^"]*"|'[^']*'|([^\s"'=<>/]+)/g)) {
      if (name === undefined || index === 1) continue;
      const start = startTag.start + index;
      if (firstOverlap(template.code, { start, end: start + name.length })) continue;
      const key = `${String(template.scopeAt(start))} ${name}`;
      if (seen.has(key)) repeated.add(start);
      seen.add(key);
    }
  }
  return repeated;
}
