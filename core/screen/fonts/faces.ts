import type { Display, DisplayId } from '../../facts/displays';
import bold11 from './data/bold-11.json';
import condensed16 from './data/condensed-16.json';
import condensed18 from './data/condensed-18.json';
import condensed20 from './data/condensed-20.json';
import narrow11 from './data/narrow-11.json';
import regular11 from './data/regular-11.json';
import wide19 from './data/wide-19.json';
import { BitmapFont, type Font } from './font';

interface Faces {
  readonly body: Font;
  /** Has the line height and baseline of `body`, and is `body` itself where that is already bold. */
  readonly bold: Font;
  readonly title: Font;
  readonly softKey: Font;
}

const NARROW_11 = new BitmapFont(narrow11);
const REGULAR_11 = new BitmapFont(regular11);
const BOLD_11 = new BitmapFont(bold11);
const CONDENSED_16 = new BitmapFont(condensed16);
const CONDENSED_18 = new BitmapFont(condensed18);
const CONDENSED_20 = new BitmapFont(condensed20);
const WIDE_19 = new BitmapFont(wide19);

const small = (softKey: Font): Faces => ({ body: REGULAR_11, bold: BOLD_11, title: BOLD_11, softKey });
const large = (body: Font, softKey: Font): Faces => ({ body, bold: body, title: WIDE_19, softKey });

const FACES: Readonly<Record<DisplayId, Faces>> = {
  '102x33': small(NARROW_11),
  '132x46': small(NARROW_11),
  '160x80': small(REGULAR_11),
  '240x68': small(BOLD_11),
  '255x128': large(CONDENSED_18, CONDENSED_18),
  '256x116': large(CONDENSED_20, CONDENSED_18),
  '320x160': large(CONDENSED_16, WIDE_19),
};

export function facesOf(display: Display): Faces {
  return FACES[display.id];
}
