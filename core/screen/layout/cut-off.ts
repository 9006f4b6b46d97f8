import type { PageLayout, SourceBox } from '../page';

interface CutOff {
  /** Lost for good, because nothing scrolls sideways. */
  readonly right: readonly SourceBox[];
  /** Out of sight until the user scrolls, and lost in the idle window. */
  readonly below: readonly SourceBox[];
}

/** The boxes that a window of that height, at the top of the page, does not show in full. */
export function findCutOff({ boxes, width }: PageLayout, height: number): CutOff {
  return {
    right: boxes.filter(({ rect }) => rect.x + rect.width > width),
    below: boxes.filter(({ rect }) => rect.y + rect.height > height),
  };
}
