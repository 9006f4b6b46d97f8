import type { ModelId, Rect, Size } from '../../core/facts';
import type { GalleryScreen, Loss } from '../../core/phone';
import { element } from '../dom';
import { LcdCanvas } from '../lcd-canvas';

/** Smaller LCDs are enlarged up to this width, at which two cards fit in half of a window. */
const ENLARGED_WIDTH = 264;
const BEZEL = 8;

/** One screen of the gallery: its models, its picture and what it cuts off. */
export class Card {
  readonly element: HTMLElement;
  private readonly lcd = new LcdCanvas();
  private readonly marks = element('div', { ariaHidden: 'true' });
  private readonly losses = element('ul');

  constructor({ models, display }: GalleryScreen, open: (model: ModelId) => void) {
    const buttons = models.map(({ id, name, isTarget }) => {
      const title = `Open the ${name}${isTarget ? ', a target of this project' : ''}`;
      const onclick = (): void => {
        open(id);
      };
      const properties = { title, ariaLabel: title, onclick, className: isTarget ? 'target' : '' };
      return element('button', properties, isTarget ? `★ ${id}` : id);
    });
    this.element = element(
      'figure',
      {},
      element('figcaption', {}, ...buttons, element('span', {}, display)),
      element(
        'div',
        { className: 'bezel' },
        element('div', { className: 'glass' }, this.lcd.element, this.marks),
      ),
      this.losses,
    );
  }

  fit(): void {
    const { width } = this.lcd.canvas;
    this.lcd.enlarge(Math.min(Math.max(width, ENLARGED_WIDTH), document.body.clientWidth - BEZEL) / width);
  }

  update({ picture, lines, softKeys, losses }: GalleryScreen): void {
    this.lcd.draw(picture.width, picture.height, picture.rgba);
    this.fit();
    const keys = softKeys.filter((label) => label !== '').join(', ');
    this.lcd.canvas.ariaLabel = [...lines, keys && `Soft keys: ${keys}`].join('\n').trim() || 'Blank';
    this.marks.replaceChildren(
      ...losses.flatMap((loss) => loss.marks.map((rect) => mark(loss, rect, picture))),
    );
    const notes = losses.map((loss) => element('li', { className: severityOf(loss) }, loss.message));
    this.losses.replaceChildren(...(notes.length > 0 ? notes : [element('li', {}, 'Nothing is cut off')]));
  }
}

function severityOf({ permanent }: Loss): string {
  return permanent ? 'lost' : 'hidden';
}

function mark(loss: Loss, { x, y, width, height }: Rect, picture: Size): HTMLElement {
  const created = element('div', { className: `mark ${severityOf(loss)}`, title: loss.message });
  Object.assign(created.style, {
    left: `${(100 * x) / picture.width}%`,
    top: `${(100 * y) / picture.height}%`,
    width: `${(100 * width) / picture.width}%`,
    height: `${(100 * height) / picture.height}%`,
  });
  return created;
}
