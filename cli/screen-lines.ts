import type { Screen } from '../core/phone/screen';

export function screenLines({ lines, softkeys }: Screen): string[] {
  return [...lines, '', softkeys.map((label) => `[${label || ' '}]`).join(' ')];
}
