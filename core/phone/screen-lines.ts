import type { Screen } from './screen';

export function screenLines({ lines, softkeys }: Screen): string[] {
  return [...lines, '', softkeys.map((label) => `[${label || ' '}]`).join(' ')];
}
