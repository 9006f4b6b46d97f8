import type { Rect } from '../../facts/displays';
import { BLACK, WHITE, type Colour } from '../../media/colour';
import type { FrameBuffer } from '../../media/frame-buffer';
import { CONTROL_INSET } from '../layout/atoms';
import { controlText, displayedValue } from '../layout/control-text';
import type { ControlAtom } from '../layout/flow';
import { controlState, type PageView } from '../page';
import { fillRounded, inset } from './shapes';

const BUTTON_FACE: Colour = 0xcccccc;

/**
 * Focus inverts a control, as it does a link. A field that is being edited shows its caret instead. A checkbox or radio
 * button gets a black surround, since inverted it would seem to have the other state.
 */
export function paintControl(frame: FrameBuffer, atom: ControlAtom, rect: Rect, view: PageView): void {
  const focused = view.focus?.element === atom.element;
  switch (atom.control) {
    case 'text':
    case 'password':
      paintField(frame, atom, rect, view, focused);
      return;
    case 'checkbox':
    case 'radio':
      paintToggle(frame, atom, rect, controlState(atom.element, view.controls).checked, focused);
      return;
    case 'submit':
    case 'reset':
      fillRounded(frame, rect, 1, BLACK);
      if (!focused) frame.fill(inset(rect, 1), BUTTON_FACE);
      paintLabel(frame, atom, rect, atom.caption, 0, focused ? WHITE : BLACK);
  }
}

function paintField(
  frame: FrameBuffer,
  atom: ControlAtom,
  rect: Rect,
  view: PageView,
  focused: boolean,
): void {
  const caret = focused ? view.caret : undefined;
  const inverted = focused && caret === undefined;
  const inner = inset(rect, CONTROL_INSET.x, CONTROL_INSET.y);
  const beforeCaret = controlState(atom.element, view.controls).value.slice(0, caret ?? 0);
  const caretX = atom.font.measure(displayedValue(atom, beforeCaret));
  const scroll = Math.max(0, caretX - inner.width);
  frame.fill(rect, inverted ? BLACK : WHITE);
  frame.outline(rect, BLACK);
  paintLabel(frame, atom, rect, controlText(atom, view), scroll, inverted ? WHITE : BLACK);
  if (caret !== undefined)
    frame.fill({ ...inset(inner, 0, 1), x: inner.x + caretX - scroll, width: 1 }, BLACK);
}

function paintLabel(
  frame: FrameBuffer,
  { font }: ControlAtom,
  rect: Rect,
  text: string,
  scroll: number,
  ink: Colour,
): void {
  const inner = inset(rect, CONTROL_INSET.x, CONTROL_INSET.y);
  frame.clipped(inner, () => {
    font.draw(frame, text, inner.x - scroll, inner.y, ink);
  });
}

function paintToggle(
  frame: FrameBuffer,
  { control }: ControlAtom,
  rect: Rect,
  checked: boolean,
  focused: boolean,
): void {
  const box = inset(rect, Math.floor(rect.width / 7));
  const ring = (depth: number, colour: Colour): void => {
    const shape = inset(box, depth);
    if (control === 'radio') fillDisc(frame, shape, colour);
    else frame.fill(shape, colour);
  };
  if (focused) frame.fill(rect, BLACK);
  ring(0, BLACK);
  ring(1, WHITE);
  if (checked) ring(Math.max(2, Math.floor(box.width / 4)), BLACK);
}

function fillDisc(frame: FrameBuffer, square: Rect, colour: Colour): void {
  const radius = square.width / 2;
  for (let row = 0; row < square.height; row++) {
    const margin = Math.round(radius - Math.sqrt(radius ** 2 - (row + 0.5 - radius) ** 2));
    frame.fill({ ...inset(square, margin, 0), y: square.y + row, height: 1 }, colour);
  }
}
