import type { Font } from '../fonts/font';

export const MARGIN = 2;
const ELLIPSIS = '...';

export function shortened(text: string, font: Font, width: number): string {
  if (font.measure(text) <= width) return text;
  let kept = '';
  for (const character of text) {
    if (font.measure(kept + character + ELLIPSIS) > width) break;
    kept += character;
  }
  return kept + ELLIPSIS;
}
