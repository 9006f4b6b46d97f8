/** Turns a value into texts with holes, which together show every part of it. */

import { ELSE, ENTER, LEAVE, type Effect } from '../templates/code';
import { sliceOf, type Literal } from './literal';
import { isCompound, partsOf, type Choice, type Hole, type Sequence, type Value } from './values';

/** A literal, a value that is printed, or the start or end of a branch or loop. */
export type Piece = Literal | Hole | (Effect & { readonly kind: 'flow' });

export const DOCUMENT_START = /<(?:\?xml|!doctype|html|PolycomIPPhone)\b/i;
const DOCUMENT_END = /<\/(?:html|PolycomIPPhone)\s*>/i;
const MOST_VALUE_VARIANTS = 8;
/** In all texts of one value together. */
const MOST_PIECES = 500_000;

const flow = (effect: Effect): Piece => ({ kind: 'flow', ...effect });

/** How many texts it takes to show each document, and each value inside a tag, at least once. */
interface Shape {
  readonly documents: number;
  readonly values: number;
  /** Whether it has a part of a tag other than the value of an attribute. */
  readonly hasTags: boolean;
  readonly hasStart: boolean;
  readonly hasEnd: boolean;
}

const PLAIN: Shape = { documents: 1, values: 1, hasTags: false, hasStart: false, hasEnd: false };
const shapes = new WeakMap<Value, Shape>();

function shapeOf(value: Value): Shape {
  if (value.kind === 'repeat') return shapeOf(value.body);
  if (value.kind === 'literal') return shapeOfText(value.text);
  if (!isCompound(value)) return PLAIN;
  const shape = shapes.get(value) ?? measure(value);
  shapes.set(value, shape);
  return shape;
}

function shapeOfText(text: string): Shape {
  if (!/[<>]|=\s*["']/.test(text)) return PLAIN;
  const [hasStart, hasEnd] = [DOCUMENT_START.test(text), DOCUMENT_END.test(text)];
  return { documents: 1, values: 1, hasTags: true, hasStart, hasEnd };
}

function measure(value: Sequence | Choice): Shape {
  const parts = (value.kind === 'choice' ? value.options : partsOf(value)).map(shapeOf);
  const any = (flag: 'hasTags' | 'hasStart' | 'hasEnd') => parts.some((part) => part[flag]);
  const count = (key: 'documents' | 'values', isSplit: boolean) =>
    parts.reduce(
      (total, part) => (isSplit ? total + part[key] : Math.max(total, part[key])),
      Number(!isSplit),
    );
  const [hasTags, hasStart, isChoice] = [any('hasTags'), any('hasStart'), value.kind === 'choice'];
  return {
    documents: count('documents', isChoice && hasStart),
    values: count('values', isChoice && !hasTags),
    hasTags,
    hasStart,
    hasEnd: any('hasEnd'),
  };
}

/**
 * Branches stand one after the other, as in a template, so that a tag may be closed in another branch. Two kinds of
 * choice get a text for each option instead: that between whole documents, and that between the values of an attribute.
 * Throws a `RangeError` when that is too much text.
 */
export function render(value: Value): Piece[][] {
  const { documents, values, hasTags } = shapeOf(value);
  const texts: Piece[][] = [];
  let total = 0;
  const keep = ({ pieces }: Rendering): void => {
    if ((total += pieces.length) > MOST_PIECES) throw new RangeError();
    texts.push(pieces);
  };
  for (let document = 0; document < documents; document++) {
    const first = new Rendering(value, document, undefined);
    keep(first);
    for (
      let variant = 0;
      hasTags && first.hasValueChoice && variant < Math.min(values, MOST_VALUE_VARIANTS);
      variant++
    )
      keep(new Rendering(value, document, variant));
  }
  return texts.flatMap(splitDocuments);
}

class Rendering {
  readonly pieces: Piece[] = [];
  hasValueChoice = false;
  private isInTag = false;
  /** How each test that chose a document has gone. A later choice with the same test goes the same way. */
  private readonly decisions = new Map<string | undefined, number>();

  constructor(value: Value, document: number, variant: number | undefined) {
    this.add(value, document, variant);
  }

  private add(value: Value, document: number, variant: number | undefined): void {
    for (const part of partsOf(value)) {
      if (part.kind === 'choice') this.addChoice(part, document, variant);
      else if (part.kind === 'repeat') this.addBranches([part.body], document, variant);
      else if (part.kind === 'hole') this.addHole(part);
      else if (part.kind !== 'literal') this.pieces.push(flow({ prints: 'markup', flow: [] }));
      else if (part.text !== '') {
        this.pieces.push(part);
        const [open, close] = [part.text.lastIndexOf('<'), part.text.lastIndexOf('>')];
        if (open !== close) this.isInTag = open > close;
      }
    }
  }

  /** A function that we cannot see may give a tag, unless it stands inside one or has been handed data. */
  private addHole(hole: Hole): void {
    const isMarkup = hole.holds === 'result' && !hole.source && !this.isInTag;
    this.pieces.push(isMarkup ? { ...hole, holds: 'markup' } : hole);
  }

  private addChoice(choice: Choice, document: number, variant: number | undefined): void {
    const { hasStart, hasEnd, hasTags } = shapeOf(choice);
    const { options, test } = choice;
    const decided = test === undefined ? undefined : options[this.decisions.get(test) ?? -1];
    if (hasStart && !(decided && shapeOf(decided).documents === 1)) {
      const [index, option, rest] = pick(choice, 'documents', document);
      this.decisions.set(test, index);
      this.add(option, rest, variant);
    } else if (decided) this.add(decided, document, variant);
    else if (!hasTags && this.isInTag && variant !== undefined) {
      const [, option, rest] = pick(choice, 'values', variant);
      const { length } = this.pieces;
      this.add(option, document, rest);
      // The tests may leave no path on which the value stays empty.
      if (this.pieces.length === length) this.pieces.push(flow({ prints: 'text', flow: [] }));
    } else if (hasEnd && options.filter((option) => shapeOf(option).hasEnd).length > 1) {
      this.pieces.push(flow({ prints: 'markup', flow: [] }));
      this.addBranches(options, document, variant);
    } else {
      this.hasValueChoice ||= !hasTags && this.isInTag;
      this.addBranches(options, document, variant);
    }
  }

  private addBranches(options: readonly Value[], document: number, variant: number | undefined): void {
    const { isInTag } = this;
    for (const [index, option] of options.entries()) {
      this.isInTag = isInTag;
      this.pieces.push(flow(index === 0 ? ENTER : ELSE));
      this.add(option, document, variant);
    }
    this.pieces.push(flow(LEAVE));
  }
}

/** The option in which the text of that number falls, and its number among the texts of that option. */
function pick(choice: Choice, key: 'documents' | 'values', number: number): [number, Value, number] {
  let rest = number % shapeOf(choice)[key];
  for (const [index, option] of choice.options.entries()) {
    if (rest < shapeOf(option)[key]) return [index, option, rest];
    rest -= shapeOf(option)[key];
  }
  throw new Error('A choice has fewer options than its shape says.');
}

/** Separate tests may each print a whole document, though no run passes both. */
function splitDocuments(pieces: readonly Piece[]): Piece[][] {
  const documents: Piece[][] = [[]];
  let hasEnded = false;
  for (const piece of pieces) {
    const start: number = hasEnded && piece.kind === 'literal' ? piece.text.search(DOCUMENT_START) : -1;
    if (start >= 0) documents.push([]);
    documents.at(-1)?.push(start > 0 && piece.kind === 'literal' ? sliceOf(piece, start) : piece);
    if (piece.kind === 'literal') hasEnded = (hasEnded && start < 0) || DOCUMENT_END.test(piece.text);
  }
  return documents;
}
