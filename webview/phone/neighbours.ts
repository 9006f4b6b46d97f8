import { element } from '../dom';
import { iconButton } from '../icons';
import { LcdCanvas } from '../lcd-canvas';
import type { Neighbour, NeighbourInput, SendFromPhoneView } from './messages';

/** The width of every screen in CSS pixels. Two fit side by side in half of a laptop's window. */
const SCREEN_WIDTH = 232;

/** The screens of the further simulated phones, each with its soft keys and a way to dial. */
export function createNeighbours(send: SendFromPhoneView) {
  const list = element('div', {
    id: 'neighbours',
    className: 'controls',
    role: 'group',
    ariaLabel: 'Other phones',
  });
  const cards = new Map<string, ReturnType<typeof createCard>>();
  return {
    element: list,
    update(neighbours: readonly Neighbour[]): void {
      for (const [id, card] of cards) {
        if (neighbours.some((neighbour) => neighbour.id === id)) continue;
        card.element.remove();
        cards.delete(id);
      }
      for (const neighbour of neighbours) {
        const card = cards.get(neighbour.id) ?? createCard(neighbour, send);
        if (!cards.has(neighbour.id)) list.append(card.element);
        cards.set(neighbour.id, card);
        card.update(neighbour);
      }
    },
  };
}

function createCard({ id, name, extension, softKeys }: Neighbour, send: SendFromPhoneView) {
  const giving = (input: NeighbourInput) => (): void => {
    send({ type: 'neighbour', id, input });
  };
  const lcd = new LcdCanvas();
  const keys = softKeys.map((_, index) => element('button', { onclick: giving({ type: 'softKey', index }) }));
  const number = element('input', {
    ariaLabel: 'Number to dial',
    placeholder: 'Number',
    title: 'Blank calls the first phone',
  });
  const dial = element('form', { className: 'row' }, number, element('button', {}, 'Dial'));
  const ring = element(
    'button',
    { title: 'The first phone calls this one', onclick: giving({ type: 'ring' }) },
    `Call ${extension}`,
  );
  const heading = element(
    'div',
    { className: 'row' },
    element('span', { className: 'name', title: name }, name),
    ring,
    iconButton('trash', `Remove ${name}`, giving({ type: 'remove' })),
  );
  lcd.element.onclick = (event) => {
    giving({ type: 'lcdClick', point: lcd.pointOf(event) })();
  };
  dial.onsubmit = (event) => {
    event.preventDefault();
    giving({ type: 'dial', number: number.value.trim() })();
  };
  return {
    element: element(
      'section',
      { ariaLabel: name },
      heading,
      lcd.element,
      element('div', { className: 'row soft' }, ...keys),
      dial,
    ),
    update({ frame, text, softKeys: labels }: Neighbour): void {
      lcd.draw(frame.width, frame.height, frame.rgba);
      lcd.resize(SCREEN_WIDTH / frame.width);
      lcd.canvas.ariaLabel = `Screen: ${text || 'idle'}`;
      keys.forEach((key, index) => {
        key.title = key.textContent = labels[index] ?? '';
        key.style.visibility = labels[index] ? '' : 'hidden';
      });
    },
  };
}
