import { encodePng } from '../core/media';
import type { Phone } from '../core/phone';
import { save } from './save';
import type { Terminal } from './terminal';

export function savePicture(phone: Phone, file: string, scale: number, terminal: Terminal): Promise<boolean> {
  return save(file, encodePng(phone.frame(), scale), terminal);
}
