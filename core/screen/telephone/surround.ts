import type { Rect } from '../../facts/displays';
import type { ColourDepth } from '../../facts/models';
import type { Target } from '../../facts/target';
import { BLACK, WHITE, type Colour } from '../../media/colour';
import { facesOf } from '../fonts/faces';
import type { Font } from '../fonts/font';
import type { FrameBuffer } from '../../media/frame-buffer';
import { regionsOf } from './regions';
import type { LineKeyStatus, TelephoneStatus } from './status';
import { shortened } from './text';

interface Palette {
  readonly wallpaper: Colour;
  /** Of a header that spans the LCD. */
  readonly band: Colour;
  readonly freeLine: readonly [face: Colour, ink: Colour];
  readonly busyLine: readonly [face: Colour, ink: Colour];
}

const PLAIN: Palette = { wallpaper: WHITE, band: WHITE, freeLine: [WHITE, BLACK], busyLine: [BLACK, WHITE] };

const PALETTES: Record<ColourDepth, Palette> = {
  mono: PLAIN,
  grey4: PLAIN,
  grey16: { wallpaper: WHITE, band: 0xcccccc, freeLine: [0x333333, WHITE], busyLine: [0xcccccc, BLACK] },
  colour12: { wallpaper: 0x77aaaa, band: WHITE, freeLine: [0x222288, WHITE], busyLine: [0xffdd55, BLACK] },
};

const icon = (...rows: string[]): number[] =>
  rows.map((row) => Array.from(row).reduce((bits, dot, x) => (dot === '#' ? bits | (1 << x) : bits), 0));

const ICON = { width: 9, height: 7 };
const ICONS: Record<LineKeyStatus['lamp'], readonly number[]> = {
  off: icon(' ####### ', '#########', '##     ##', '   ###   ', '  ## ##  ', ' ####### ', ' ####### '),
  ringing: icon('    #    ', '   ###   ', '  #####  ', '  #####  ', ' ####### ', '#########', '    #    '),
  active: icon('    #  # ', '   ##   #', '##### # #', '##### # #', '##### # #', '   ##   #', '    #  # '),
  held: icon(...Array.from({ length: ICON.height }, () => '  ## ##  ')),
};

/** From this line height on, a display has room to write the clock and the lines in the soft key face. */
const LARGE_LINE = 16;

const DAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** Everything of the idle and call screens but the window and the soft keys: the clock and the lines. */
export function paintSurround(frame: FrameBuffer, target: Target, status: TelephoneStatus): void {
  const { display, colours } = target.model;
  const { body, softKey } = facesOf(display);
  const { header, lines, call } = regionsOf(target);
  const font = header.height > softKey.lineHeight && body.lineHeight >= LARGE_LINE ? softKey : body;
  const palette = PALETTES[colours];
  frame.fill({ x: 0, y: 0, width: frame.width, height: frame.height }, palette.wallpaper);
  frame.fill({ ...call, y: 0, height: display.page.height }, WHITE);
  frame.fill(header, header.width === frame.width ? palette.band : WHITE);
  if (header.height > body.lineHeight) {
    frame.fill({ ...header, y: header.y === 0 ? header.height - 1 : header.y - 1, height: 1 }, BLACK);
  }

  const [firstLine] = status.lines;
  const taken =
    !lines && firstLine
      ? paintLabel(frame, { ...header, width: Math.floor(header.width / 2) }, firstLine, font, BLACK)
      : 0;
  paintNotice(frame, { ...header, x: header.x + taken, width: header.width - taken }, status, font);
  if (!lines) return;
  // Further lines are on expansion modules, which have screens of their own.
  status.lines.slice(0, target.model.lineKeys).forEach((line, index) => {
    const [face, ink] = line.lamp === 'off' ? palette.freeLine : palette.busyLine;
    const key = {
      ...lines,
      y: lines.y + index * lines.pitch,
      height: Math.max(lines.pitch - 1, body.lineHeight),
    };
    frame.fill(key, face);
    if (key.height > body.lineHeight) frame.outline(key, BLACK);
    paintLabel(frame, key, line, font, ink);
  });
}

/** Returns the width that it takes. */
function paintLabel(
  frame: FrameBuffer,
  box: Rect,
  { label, lamp }: LineKeyStatus,
  font: Font,
  ink: Colour,
): number {
  const gap = Math.max(1, Math.floor((box.height - ICON.height) / 4));
  const textX = ICON.width + 2 * gap + 1;
  const text = shortened(label, font, box.width - textX);
  frame.clipped(box, () => {
    frame.drawMask(ICONS[lamp], box.x + gap + 1, box.y + Math.floor((box.height - ICON.height) / 2), ink);
    font.draw(frame, text, box.x + textX, lineTop(box, font), ink);
  });
  return textX + font.measure(text);
}

/** Draws the longest wording that fits. */
function paintNotice(frame: FrameBuffer, box: Rect, status: TelephoneStatus, font: Font): void {
  const text = noticeWordings(status).find((wording) => font.measure(wording) + 4 <= box.width) ?? '';
  font.draw(frame, text, box.x + Math.floor((box.width - font.measure(text)) / 2), lineTop(box, font), BLACK);
}

function noticeWordings({ forwardTo, doNotDisturb, time }: TelephoneStatus): string[] {
  if (forwardTo !== undefined) return [`Forward to ${forwardTo}`, `Fwd ${forwardTo}`, 'Fwd'];
  return doNotDisturb ? ['Do Not Disturb', 'DND'] : clockWordings(new Date(time));
}

function clockWordings(date: Date): string[] {
  const hours = date.getHours();
  const time = `${hours % 12 || 12}:${String(date.getMinutes()).padStart(2, '0')} ${hours < 12 ? 'AM' : 'PM'}`;
  const day = `${MONTHS[date.getMonth()] ?? ''} ${date.getDate()}`;
  return [`${DAYS[date.getDay()] ?? ''}, ${day}  ${time}`, `${day}  ${time}`, time];
}

function lineTop(box: Rect, font: Font): number {
  return box.y + Math.floor((box.height - font.lineHeight) / 2);
}
