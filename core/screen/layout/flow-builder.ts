import type { Span } from '../../markup/tree';
import { textAtom } from './atoms';
import type { Atom, Block, TextAtom, TextStyle } from './flow';
import { forEachWord } from './words';

/** Collects the blocks of a page, cell or caption, and collapses white space on the way. */
export class FlowBuilder {
  private readonly blocks: Block[] = [];
  private atoms: Atom[] = [];
  private pendingSpace: TextStyle | undefined;
  private lastSpace: TextAtom | undefined;
  private afterHeading = false;

  /** `spans` has the source of each word. */
  addText(text: string, style: TextStyle, spans: readonly Span[] = []): void {
    let done = 0;
    let count = 0;
    forEachWord(text, 0, text.length, (start, end) => {
      if (start > done) this.pendingSpace ??= style;
      this.addAtom(textAtom('word', text.slice(start, end), style, spans[count++]));
      done = end;
    });
    if (done < text.length) this.pendingSpace ??= style;
  }

  addAtom(atom: Atom): void {
    if (this.pendingSpace && this.atoms.length > 0) this.atoms.push(this.spaceIn(this.pendingSpace));
    this.atoms.push(atom);
    this.pendingSpace = undefined;
  }

  addBlock(block: Block): void {
    this.endParagraph();
    this.blocks.push(block);
    this.afterHeading = false;
  }

  /** Ends the line, or leaves a blank one. Straight after a heading the phone does neither. */
  addBreak(lineHeight: number): void {
    if (this.atoms.length > 0) this.endParagraph();
    else if (!this.afterHeading) this.addBlock({ kind: 'gap', height: lineHeight });
    this.afterHeading = false;
  }

  endHeading(gap: number): void {
    this.addBlock({ kind: 'gap', height: gap });
    this.afterHeading = true;
  }

  endParagraph(): void {
    if (this.atoms.length === 0) return;
    this.blocks.push({ kind: 'paragraph', atoms: this.atoms });
    this.atoms = [];
    this.afterHeading = false;
  }

  finish(): readonly Block[] {
    this.endParagraph();
    return this.blocks;
  }

  /** Every other atom is a space, and those of one style are all alike. */
  private spaceIn(style: TextStyle): TextAtom {
    if (this.lastSpace?.style !== style) this.lastSpace = textAtom('space', ' ', style);
    return this.lastSpace;
  }
}
