import type { Focusable } from '../../screen/page';

export function isTextField({ kind }: Focusable): boolean {
  return kind === 'text' || kind === 'password';
}
