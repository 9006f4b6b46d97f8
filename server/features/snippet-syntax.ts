import type { Insertion } from '../../core/editing';

const escape = (text: string): string => text.replace(/[$}\\]/g, '\\$&');

export function snippetOf({ text, after = '' }: Insertion): string {
  return `${escape(text)}$0${escape(after)}`;
}
