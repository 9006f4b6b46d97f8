import { InputError } from '../../core/base';
import { keysForClick, type Phone } from '../../core/phone';
import type { Neighbour, NeighbourInput } from '../../webview/phone/messages';
import type { Office } from './office';

export function neighboursOf({ neighbours }: Office): Neighbour[] {
  return neighbours.map(({ id, name, phone }) => {
    const { lines, softkeys } = phone.screen();
    const { width, height, rgba } = phone.frame();
    return {
      id,
      name,
      extension: extensionOf(phone),
      text: lines.join('\n'),
      softKeys: softkeys,
      frame: { width, height, rgba },
    };
  });
}

export function giveToNeighbour(office: Office, id: string, input: NeighbourInput): void {
  const phone = office.find(id)?.phone;
  if (!phone) throw new InputError('That phone has been removed.');
  switch (input.type) {
    case 'softKey':
      phone.press(`SoftKey${input.index + 1}`);
      return;
    case 'lcdClick':
      for (const key of keysForClick(phone, input.point)) phone.press(key);
      return;
    case 'dial':
      phone.telephone.place({ type: 'tel', number: input.number || extensionOf(office.first.phone) });
      return;
    case 'ring':
      office.first.phone.telephone.place({ type: 'tel', number: extensionOf(phone) });
      return;
    case 'remove':
      office.remove(id);
  }
}

function extensionOf({ telephone }: Phone): string {
  return telephone.lines[0]?.extension ?? '';
}
