import { codePointLabel, referencedCodePoint } from '../../markup/characters';
import type { Fix, MarkupDocument } from '../../markup/document';
import { escapeXml } from '../../markup/escape';
import { ancestorNamed, attributeOf, type Element, type Span } from '../../markup/tree';
import { inputType } from '../controls';
import { guess, replacing } from '../finding';
import { sourceOf } from '../spelling';
import type { AsyncInspection, Rule, Topic } from '../topic';

const RULES = {
  'undrawable-character': {
    severity: 'warning',
    doc: "The preview's fonts lack this character, and draw a box. They cover the Latin alphabets of Europe, and Cyrillic. What a phone can draw depends on its model, firmware and language files, so try it on one. Turn this rule off if your phones load a font of your own.",
    example: { bad: '<p>☎ Porter</p>', good: '<p>Tel. Porter</p>' },
  },
} satisfies Record<string, Rule>;

type Id = keyof typeof RULES;

/** Neighbours make one finding, so that a word in another script is not a row of them. */
interface Run {
  readonly start: number;
  end: number;
  text: string;
}

const LAST_ASCII = 0x7f;
const LAST_CODE_POINT = 0x10ffff;
const NOT_ASCII = /\P{ASCII}/gu;
const REFERENCE = /&#(?:\d+|x[\da-fA-F]+);/g;
const NOT_ASCII_OR_REFERENCE = new RegExp(`${NOT_ASCII.source}|${REFERENCE.source}`, 'gu');
const DRAWN_VALUES = ['text', 'submit', 'reset'];

function drawnAttribute(element: Element): Span | undefined {
  if (element.name === 'softkey') return attributeOf(element, 'label')?.valueSpan;
  const showsValue = element.name === 'input' && DRAWN_VALUES.includes(inputType(element));
  return showsValue ? attributeOf(element, 'value')?.valueSpan : undefined;
}

/** Calls back for each character outside ASCII. A list of them could be many times the size of the page. */
function scan(
  source: string,
  pattern: RegExp,
  visit: (codePoint: number, start: number, end: number) => void,
): void {
  pattern.lastIndex = 0;
  for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
    const written = match[0];
    const codePoint = written[0] === '&' ? referencedCodePoint(written) : (written.codePointAt(0) ?? 0);
    if (codePoint > LAST_ASCII && codePoint <= LAST_CODE_POINT)
      visit(codePoint, match.index, pattern.lastIndex);
  }
}

/** Where the page puts any of those characters on the screen. */
function drawnRuns(markup: MarkupDocument, codePoints: ReadonlySet<number>): Run[] {
  const runs: Run[] = [];
  const search = (span: Span, pattern: RegExp): void => {
    scan(sourceOf(markup, span), pattern, (codePoint, from, to) => {
      if (!codePoints.has(codePoint)) return;
      const [last, start, end] = [runs.at(-1), span.start + from, span.start + to];
      const text = String.fromCodePoint(codePoint);
      if (last?.end === start) Object.assign(last, { end, text: last.text + text });
      else runs.push({ start, end, text });
    });
  };
  for (const element of markup.elements) {
    const before = runs.length;
    const value = drawnAttribute(element);
    if (value) search(value, NOT_ASCII_OR_REFERENCE);
    for (const node of element.children) {
      if (node.kind === 'text') search(node, node.cdata ? NOT_ASCII : NOT_ASCII_OR_REFERENCE);
    }
    if (runs.length > before && element.name !== 'title' && ancestorNamed(element, 'head'))
      runs.length = before;
  }
  return runs;
}

/** Ligatures, full-width letters and rare accents have a plainer form. */
function simplifying(text: string, span: Span): Fix[] {
  const plain = text.normalize('NFKD').replace(/\p{Mark}/gu, '');
  return /^[ -~]+$/.test(plain) ? [guess(replacing(`Change to "${plain}"`, span, escapeXml(plain)))] : [];
}

async function checkCharacters({ document, context, report }: AsyncInspection<Id>): Promise<void> {
  if (document.kind === 'config' || !('markup' in document)) return;
  // Finding the characters is much quicker than placing them.
  const { text, census } = document.markup;
  const used = new Set([...census.unusual].filter((codePoint) => codePoint > LAST_ASCII));
  scan(text, REFERENCE, (codePoint) => used.add(codePoint));
  if (used.size === 0) return;
  const { facesOf } = await import('../../screen/fonts/faces');
  const fonts = [...new Set(context.targets.map(({ model }) => facesOf(model.display).body))];
  const lacking = new Set([...used].filter((codePoint) => !fonts.every((font) => font.has(codePoint))));
  if (lacking.size === 0) return;
  for (const run of drawnRuns(document.markup, lacking)) {
    const message = `The preview has no glyph for ${codePointLabel(run.text)}, and a phone may have none either. Use other characters, or a picture.`;
    report('undrawable-character', run, message, ...simplifying(run.text, run));
  }
}

export const CHARACTERS: Topic<Id> = { title: 'Characters', rules: RULES, inspectAsync: checkCharacters };
