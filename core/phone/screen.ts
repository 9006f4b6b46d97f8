import type { ModelId } from '../facts/models';

export const VIEWS = ['browser', 'idle', 'call'] as const;
export type View = (typeof VIEWS)[number];

/** What is on the LCD, as text. It is plain data, and is the JSON that the command line prints. */
export interface Screen {
  readonly model: ModelId;
  readonly width: number;
  readonly height: number;
  readonly view: View;
  /** The page in the browser, or in the idle window while the idle screen shows. */
  readonly url: string | null;
  /** The visible text, one entry per drawn line, top down. */
  readonly lines: readonly string[];
  /** One label per physical key, empty when the key is blank. A page's label is cut as it is drawn. */
  readonly softkeys: readonly string[];
  /** The text of the focused link or button, or the content of the focused field. */
  readonly focus: string | null;
  /** The line that the phone shows for an XML error or a failed fetch. */
  readonly error: string | null;
}

/** The part of a screen that depends on which view is in front. */
export type ScreenContent = Pick<Screen, 'url' | 'lines' | 'focus' | 'error'>;
