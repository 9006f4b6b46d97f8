import { element } from '../dom';
import { LcdCanvas } from '../lcd-canvas';
import type { ScreensState } from './messages';
import { type SendFromConsole, sendButton, statusLine } from './parts';

const CAPTIONS = { captured: 'The phone', drawn: 'Our drawing', difference: 'Differing pixels' } as const;
/** In CSS pixels. Two fit side by side when the console is beside the phone. */
const PICTURE_WIDTH = 224;

/** The chosen phone's own screen, beside our drawing of the latest push to it. */
export function createScreens(send: SendFromConsole) {
  let phone: string | undefined;
  let state: ScreensState | undefined;
  const status = element('div', { className: 'grow', role: 'status' });
  const report = sendButton(send, 'Report a Difference', { type: 'reportDifference' });
  const pictures = element('div', { className: 'row wrapping' });
  const section = element(
    'section',
    { id: 'screens', className: 'stack results', hidden: true },
    element('div', { className: 'row wrapping' }, status, report),
    pictures,
  );

  return {
    element: section,
    address(id: string | undefined): void {
      phone = id;
      section.hidden = state === undefined || state.phone !== phone;
    },
    update(shown: ScreensState): void {
      state = shown;
      section.hidden = shown.phone !== phone;
      status.replaceChildren(statusLine(shown.status));
      report.hidden = !shown.drawn;
      const figures = (['captured', 'drawn', 'difference'] as const).flatMap((role) => {
        const picture = shown[role];
        if (!picture) return [];
        const lcd = new LcdCanvas();
        lcd.draw(picture.width, picture.height, picture.rgba);
        lcd.resize(PICTURE_WIDTH / picture.width);
        lcd.canvas.ariaLabel = CAPTIONS[role];
        const caption = element('figcaption', { className: 'muted' }, CAPTIONS[role]);
        return element('figure', {}, element('div', { className: 'bezel' }, lcd.element), caption);
      });
      pictures.replaceChildren(...figures);
      (figures[0] ?? status).scrollIntoView({ block: 'nearest' });
    },
  };
}
