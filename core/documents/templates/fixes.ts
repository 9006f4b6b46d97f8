import { skipSpace, skipSpaceBack } from '../../markup/characters';
import type { Edit, Fix, MarkupDocument, MarkupProblem } from '../../markup/document';
import { certainIf } from '../../markup/edits';
import { isEmptyElement } from '../../markup/tolerant/html-habits';
import { firstAfter, type Element, type Span } from '../../markup/tree';
import { firstOverlap } from './code';
import { latestEndOf } from './pairing';
import type { Template } from './template';

const LOOKBEHIND = 200;

/** Takes from a problem the fixes that would change code, and makes a guess of one that the code could make wrong. */
export function fixJudge(
  template: Template,
  markup: MarkupDocument,
): (problem: MarkupProblem) => MarkupProblem {
  const byTag = new Map<number, Element>();
  for (const element of markup.elements)
    byTag.set(element.start, element).set(element.endTag?.start ?? -1, element);
  // What follows may be inside a comment or a CDATA section, where references mean nothing.
  const opener = template.code.find(({ start, end }) => opensSection(template.text.slice(start + 1, end)));
  return (problem) => {
    const { fix, alternative, ...rest } = problem;
    const fits = ({ edits }: Fix): boolean => edits.every((edit) => isSafe(edit, problem, template));
    const isSure = (one: Fix): boolean =>
      problem.start < (opener?.end ?? Infinity) &&
      !dependsOnCode(template, problem, one, byTag.get(problem.start));
    return {
      ...rest,
      ...(fix && fits(fix) && { fix: certainIf(isSure(fix), fix) }),
      ...(alternative && fits(alternative) && { alternative }),
    };
  };
}

function opensSection(source: string): boolean {
  return (
    source.lastIndexOf('<![CDATA[') > source.lastIndexOf(']]>') ||
    source.lastIndexOf('<!--') > source.lastIndexOf('-->')
  );
}

function dependsOnCode(
  template: Template,
  problem: MarkupProblem,
  { edits }: Fix,
  element: Element | undefined,
): boolean {
  const { text, code } = template;
  const hasCode = (start: number, end: number): boolean => !!firstOverlap(code, { start, end });
  const last = edits.reduce((end, edit) => Math.max(end, edit.end), problem.end);
  switch (problem.kind) {
    case 'unclosed-element':
      if (!element) return true;
      return isEmptyElement(element.name)
        ? mayPrintSlash(template, element.startTag)
        : hasCode(element.startTag.end, latestEndOf(element) ?? text.length);
    case 'stray-end-tag':
      return element
        ? hasCode(element.startTag.end, last)
        : !/^<\/br\b/i.test(text.slice(problem.start, problem.end));
    case 'bad-encoding':
      // The declaration also speaks for what the code and the other parts of the page print.
      return !/^utf.?8$/i.test(text.slice(problem.start, problem.end));
    case 'raw-ampersand':
      return mayBeginReference(template, problem.start) || hasCode(problem.start, last);
    default:
      // A "]]>" may end a section that another part of the page began.
      return text.startsWith(']]>', problem.start) || hasCode(edits[0]?.start ?? last, last);
  }
}

/** As in `<br<?= $slash ?>>`. */
function mayPrintSlash({ text, masked, code }: Template, tag: Span): boolean {
  const tail = code.slice(firstAfter(code, skipSpaceBack(masked, tag.end - 1)), firstAfter(code, tag.end));
  return tail.some(
    ({ start, end, prints }) => prints === 'markup' || /["' ]\/["']|slash/i.test(text.slice(start, end)),
  );
}

/** Code that follows at once may print the rest of a reference, unless it stands in the query of a URL. */
function mayBeginReference({ text, masked, code }: Template, ampersand: number): boolean {
  const next = code[firstAfter(code, ampersand)];
  if (!next || next.start - ampersand > LOOKBEHIND || !/^&#?\w*$/.test(text.slice(ampersand, next.start)))
    return false;
  return !/\?[^\s"'<>]*$/.test(masked.slice(Math.max(0, ampersand - LOOKBEHIND), ampersand));
}

/** An end tag that is added or moved must also land in the branch of the tag that it belongs to. */
function isSafe(edit: Edit, problem: Span, template: Template): boolean {
  const { code, masked } = template;
  // The parser puts a missing end tag before trailing blanks, and those may be code that prints the content.
  const next = code[firstAfter(code, edit.start)];
  const cutsOff =
    edit.text.startsWith('</') && next?.prints === 'text' && skipSpace(masked, edit.end) >= next.start;
  return (
    !cutsOff && !firstOverlap(code, edit) && template.scopeAt(edit.start) === template.scopeAt(problem.start)
  );
}
