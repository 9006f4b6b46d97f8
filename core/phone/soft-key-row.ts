import type { Element } from '../markup/tree';

export interface SoftKey {
  readonly label: string;
  readonly press: () => void;
  /** The `<softkey>` that declared it. */
  readonly element?: Element;
  /** Tells the phone's More key from a key of the page with that label. */
  readonly isMore?: boolean;
}

/** Keys by position, from the left. A gap is a blank key. */
export type SoftKeyGroup = readonly (SoftKey | undefined)[];

/** Puts a group on the physical keys. If it has more positions, the last key cycles through them. */
export class SoftKeyRow {
  private turn = 0;
  private signature = '';

  /** Another group, or the same one on another `visit` to a page, starts at its first keys. */
  keys(group: SoftKeyGroup, physical: number, visit = 0): SoftKeyGroup {
    const signature = JSON.stringify([physical, visit, group.map((key) => key?.label)]);
    if (signature !== this.signature) this.turn = 0;
    this.signature = signature;

    if (group.length <= physical) return Array.from({ length: physical }, (_, index) => group[index]);
    const perTurn = physical - 1;
    const more = (): void => {
      this.turn = (this.turn + 1) % Math.ceil(group.length / perTurn);
    };
    const shown = Array.from({ length: perTurn }, (_, index) => group[this.turn * perTurn + index]);
    return [...shown, { label: 'More', press: more, isMore: true }];
  }
}
