import type { Rect } from '../../facts/displays';
import { INPUT_LIMITS } from '../../facts/limits';
import type { Model } from '../../facts/models';
import type { Page } from '../pages/page';
import { findCutOff } from '../../screen/layout/cut-off';
import { moved } from '../../screen/layout/display-list';
import { findVanished } from '../../screen/layout/lost-content';
import type { FrameBuffer } from '../../media/frame-buffer';
import type { PageLayout } from '../../screen/page';
import { drawnLabels, keysPerTurn, softKeyRect } from '../../screen/paint/soft-keys';

/** Something of the page that a screen does not show at first, or at all. */
export interface Loss {
  readonly kind:
    | 'right'
    | 'below'
    | 'clipped'
    | 'nodes'
    | 'length'
    | 'label'
    | 'more'
    | 'keys'
    | 'editing'
    | 'error'
    | 'vanished';
  /** Whether no key press brings it into sight. */
  readonly permanent: boolean;
  readonly message: string;
  /** Where to mark it, in pixels of the picture. */
  readonly marks: readonly Rect[];
}

/** Where a picture shows the page. `fold` is how much of that height the phone shows at once. */
export interface PageWindow extends Rect {
  readonly fold: number;
}

const MARK_WIDTH = 2;

export function pageLosses(layout: PageLayout, window: PageWindow, scrolls: boolean): Loss[] {
  const { right, below } = findCutOff(layout, window.fold);
  const onPicture = (rect: Rect): Rect => moved(rect, window.x, window.y);
  const losses: Loss[] = [];
  if (right.length > 0) {
    const excess = right.reduce((most, { rect }) => Math.max(most, rect.x + rect.width), 0) - layout.width;
    const rows = new Map(
      right.filter(({ rect }) => rect.y < window.height).map(({ rect }) => [rect.y, rect]),
    );
    const marks = Array.from(rows.values(), ({ y, height }) =>
      onPicture({
        x: window.width - MARK_WIDTH,
        y,
        width: MARK_WIDTH,
        height: Math.min(height, window.height - y),
      }),
    );
    losses.push({ kind: 'right', permanent: true, message: `${excess} px cut off at the right`, marks });
  }
  if (below.length > 0) {
    const marks = [onPicture({ x: 0, y: window.fold - 1, width: window.width, height: 1 })];
    const screens = Math.ceil(layout.height / window.fold);
    const clipped = `${layout.height - window.fold} px cut off below the idle window`;
    losses.push(
      scrolls
        ? { kind: 'below', permanent: false, message: `Takes ${screens} screens`, marks }
        : { kind: 'clipped', permanent: true, message: clipped, marks },
    );
  }
  return losses;
}

export function colourLosses(
  layout: PageLayout,
  { window, frame }: { readonly window: PageWindow; readonly frame: FrameBuffer },
): Loss[] {
  const lost = findVanished(layout, frame.depth);
  if (lost.length === 0) return [];
  const marks = lost
    .filter(({ rect }) => rect.y + rect.height <= window.height && rect.x + rect.width <= window.width)
    .map(({ rect }) => moved(rect, window.x, window.y));
  return [{ kind: 'vanished', permanent: true, message: 'Text vanishes on its background', marks }];
}

const CUTS = {
  nodes: 'mb.limits.nodes cuts off the end',
  length: `The emulator draws only the first ${INPUT_LIMITS.laidOutCharacters / 1024 / 1024} MB`,
};

export function cutLosses({ cutBy, error }: Page): Loss[] {
  if (error !== null)
    return [{ kind: 'error', permanent: true, message: 'Shows an error in place of the page', marks: [] }];
  return cutBy ? [{ kind: cutBy, permanent: true, message: CUTS[cutBy], marks: [] }] : [];
}

/** `labels` are the page's keys by position, and `drop` is how far the picture has moved the row down. */
export function softKeyLosses(
  model: Model,
  labels: readonly string[],
  drop: number,
  isEditing: boolean,
): Loss[] {
  const perTurn = keysPerTurn(model, labels.length);
  const drawn = drawnLabels(model, labels);
  const mark = (index: number): Rect => moved(softKeyRect(model, index), 0, drop);
  const losses = labels.flatMap((label, index): Loss[] => {
    const text = drawn[index] ?? '';
    const message = `“${label}” is cut to “${text}”`;
    return text === label
      ? []
      : [{ kind: 'label', permanent: true, message, marks: index < perTurn ? [mark(index)] : [] }];
  });
  const hidden = labels.slice(perTurn).filter((label) => label !== '');
  if (hidden.length > 0) {
    const message = `Behind More: ${hidden.join(', ')}`;
    losses.push({ kind: 'more', permanent: false, message, marks: [mark(perTurn)] });
  }
  if (!isEditing || labels.length === 0) return losses;
  // The picture has the keys for editing in the places of the page's own, so there is nothing to mark.
  return [HIDDEN_BY_EDITING, ...losses.map((loss) => ({ ...loss, marks: [] }))];
}

const HIDDEN_BY_EDITING: Loss = {
  kind: 'editing',
  permanent: false,
  message: 'The page’s soft keys show once the field is left',
  marks: [],
};

export const NO_SOFT_KEYS: Loss = {
  kind: 'keys',
  permanent: true,
  message: 'Ignores the page’s soft keys',
  marks: [],
};
