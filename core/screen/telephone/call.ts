import type { Rect } from '../../facts/displays';
import type { Target } from '../../facts/target';
import { BLACK, WHITE } from '../../media/colour';
import { facesOf } from '../fonts/faces';
import type { Font } from '../fonts/font';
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
  frame.fill(area, WHITE);
  if (call.isRinging && area.height >= 3 * body.lineHeight) {
    paintCaller(frame, area, body, call);
    return;
  }
  const lines = callLines(target, call);
  const top = area.y + Math.min(2 * MARGIN, Math.floor((area.height - lines.length * body.lineHeight) / 2));
  if (call.isRinging) frame.fill(area, BLACK);
  frame.clipped(area, () => {
    lines.forEach((line, index) => {
      body.draw(frame, line, area.x + MARGIN, top + index * body.lineHeight, call.isRinging ? WHITE : BLACK);
    });
  });
}

/** After a capture of a ringing IP 560: a black box of two rows, in which a long name takes the place of "From". */
function paintCaller(frame: FrameBuffer, area: Rect, font: Font, { name, number }: CallSummary): void {
  const pitch = Math.floor(1.5 * font.lineHeight);
  const box = { ...area, y: area.y + MARGIN, height: Math.min(2 * pitch + MARGIN, area.height - MARGIN) };
  const room = area.width - 2 * MARGIN;
  const [first = '', second = ''] = [name, number].filter((text) => text !== '');
  const lead = font.measure(`From:${first}`) <= room ? 'From' : '...';
  frame.fill(box, BLACK);
  frame.clipped(box, () => {
    [`${lead}:${first}`, second].forEach((line, row) => {
      const y = box.y + row * pitch + Math.floor((pitch - font.lineHeight) / 2);
      font.draw(frame, shortened(line, font, room), box.x + MARGIN, y, WHITE);
    });
  });
}
