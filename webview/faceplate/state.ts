import type { KeyName, Model, Rect } from '../../core/facts';
import type { Rows } from '../../core/media';
import type { Indicators, Screen } from '../../core/phone';
import type { Point } from '../../core/screen';
import type { Fitted } from './fit';

export interface FaceplateState {
  readonly model: Model;
  /** The column of line labels on the LCD and the height of each, if the display has one. */
  readonly lineLabels: (Rect & { readonly pitch: number }) | undefined;
  readonly screen: Screen;
  /** Only what has changed on the LCD, since sending all its pixels delays each keystroke. */
  readonly rows?: Rows;
  readonly indicators: Indicators;
  /** Boxes to outline over the LCD, in its pixels. */
  readonly highlights: readonly Rect[];
  /** Where on the LCD a click does something. */
  readonly clickable: readonly Rect[];
}

export interface FaceplateEvents {
  readonly onKey: (key: KeyName) => void;
  /** Typed or pasted text. */
  readonly onText: (text: string) => void;
  readonly onLcdClick: (point: Point) => void;
  /** A click that asks for the source of that pixel. */
  readonly onInspect: (point: Point) => void;
  readonly onFit: (fitted: Fitted) => void;
}
