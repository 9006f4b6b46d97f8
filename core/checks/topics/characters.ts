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

interface Character extends Span {
  readonly codePoint: number;
}

const LAST_ASCII = 0x7f;
const LAST_CODE_POINT = 0x10ffff;
const NOT_ASCII = /\P{ASCII}/gu;
const NOT_ASCII_OR_REFERENCE = /\P{ASCII}|&#(?:\d+|x[\da-fA-F]+);/gu;
const DRAWN_VALUES = ['text', 'submit', 'reset'];

function drawnAttribute(element: Element): Span | undefined {
  if (element.name === 'softkey') return attributeOf(element, 'label')?.valueSpan;
  const showsValue = element.name === 'input' && DRAWN_VALUES.includes(inputType(element));
  return showsValue ? attributeOf(element, 'value')?.valueSpan : undefined;
}

function codePointOf(written: string): number {
  return written.startsWith('&') ? referencedCodePoint(written) : (written.codePointAt(0) ?? 0);
}

const isBeyondAscii = (codePoint: number): boolean => codePoint > LAST_ASCII && codePoint <= LAST_CODE_POINT;

function charactersIn(markup: MarkupDocument, span: Span, pattern: RegExp): Character[] {
  const source = sourceOf(markup, span);
  if (source.search(pattern) < 0) return [];
  return Array.from(source.matchAll(pattern), ({ 0: written, index }) => ({
    start: span.start + index,
    end: span.start + index + written.length,
    codePoint: codePointOf(written),
  })).filter(({ codePoint }) => isBeyondAscii(codePoint));
}

/** The characters outside ASCII anywhere in the text, each once. Finding them is much quicker than placing them. */
function codePointsIn(text: string): number[] {
  return [...new Set(text.match(NOT_ASCII_OR_REFERENCE))].map(codePointOf).filter(isBeyondAscii);
}

/** The characters outside ASCII that the page puts on the screen. */
function drawnCharacters(markup: MarkupDocument): Character[] {
  return markup.elements.flatMap((element) => {
    const value = drawnAttribute(element);
    const characters = [
      ...(value ? charactersIn(markup, value, NOT_ASCII_OR_REFERENCE) : []),
      ...element.children.flatMap((node) =>
        node.kind === 'text'
          ? charactersIn(markup, node, node.cdata ? NOT_ASCII : NOT_ASCII_OR_REFERENCE)
          : [],
      ),
    ];
    return characters.length > 0 && element.name !== 'title' && ancestorNamed(element, 'head')
      ? []
      : characters;
  });
}

/** Neighbours make one finding, so that a word in another script is not a row of them. */
function runsOf(characters: readonly Character[]): (Span & { text: string })[] {
  const runs: { start: number; end: number; text: string }[] = [];
  for (const { start, end, codePoint } of characters) {
    const [last, text] = [runs.at(-1), String.fromCodePoint(codePoint)];
    if (last?.end === start) Object.assign(last, { end, text: last.text + text });
    else runs.push({ start, end, text });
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
  const used = codePointsIn(document.markup.text);
  if (used.length === 0) return;
  const { facesOf } = await import('../../screen/fonts/faces');
  const fonts = [...new Set(context.targets.map(({ model }) => facesOf(model.display).body))];
  const lacking = new Set(used.filter((codePoint) => !fonts.every((font) => font.has(codePoint))));
  if (lacking.size === 0) return;
  const missing = drawnCharacters(document.markup).filter(({ codePoint }) => lacking.has(codePoint));
  for (const run of runsOf(missing)) {
    const message = `The preview has no glyph for ${codePointLabel(run.text)}, and a phone may have none either. Use other characters, or a picture.`;
    report('undrawable-character', run, message, ...simplifying(run.text, run));
  }
}

export const CHARACTERS: Topic<Id> = { title: 'Characters', rules: RULES, inspectAsync: checkCharacters };
