import type { Target } from '../../facts/target';
import { BLACK, WHITE } from '../../media/colour';
import { facesOf } from '../fonts/faces';
import type { FrameBuffer } from '../../media/frame-buffer';
import { regionsOf } from './regions';
import type { CallSummary } from './status';
import { MARGIN, shortened } from './text';

/** The text of the call screen. Where only two lines fit, name and number share one, or displace the state. */
export function callLines(target: Target, { state, name, number }: CallSummary): string[] {
  const { body } = facesOf(target.model.display);
  const { width, height } = regionsOf(target).call;
  const party = [name, number].filter((text) => text !== '');
  const room = width - 2 * MARGIN;
  const joined = party.join(' ');
  if (height >= 3 * body.lineHeight || party.length < 2) {
    return [state, ...party].map((line) => shortened(line, body, room));
  }
  const lines = body.measure(joined) <= room ? [state, joined] : party;
  return lines.map((line) => shortened(line, body, room));
}

export function paintCall(frame: FrameBuffer, target: Target, call: CallSummary): void {
  const { body } = facesOf(target.model.display);
  const area = regionsOf(target).call;
  const lines = callLines(target, call);
  const top = area.y + Math.min(2 * MARGIN, Math.floor((area.height - lines.length * body.lineHeight) / 2));
  frame.fill(area, WHITE);
  frame.clipped(area, () => {
    lines.forEach((line, index) => {
      body.draw(frame, line, area.x + MARGIN, top + index * body.lineHeight, BLACK);
    });
  });
}
