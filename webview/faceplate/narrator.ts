import type { Screen } from '../../core/phone';
import { element } from '../dom';

/** A screen that changes again sooner than this, as during typing or a load, is not worth announcing. */
const QUIET_MILLISECONDS = 350;

function sentencesOf({ lines, error, focus, softkeys }: Screen): string[] {
  const keys = softkeys.flatMap((label, index) => (label === '' ? [] : `F${index + 1} ${label}`));
  return [
    ...lines,
    ...(error === null || lines.includes(error) ? [] : [error]),
    ...(focus === null ? [] : [`Focus: ${focus || 'empty'}`]),
    ...(keys.length === 0 ? [] : [`Soft keys: ${keys.join(', ')}`]),
  ];
}

/** Gives a screen reader the whole screen to read at will, and announces only what is new on it. */
export class Narrator {
  readonly transcript = element('div', { className: 'unseen', role: 'group', ariaLabel: 'Screen text' });
  readonly news = element('div', { className: 'unseen', role: 'status' });
  private announced = new Set<string>();
  private timer: number | undefined;

  update(screen: Screen): void {
    const sentences = sentencesOf(screen);
    const text = sentences.join('\n');
    if (text === this.transcript.textContent) return;
    this.transcript.textContent = text;
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      this.news.textContent = sentences.filter((sentence) => !this.announced.has(sentence)).join('\n');
      this.announced = new Set(sentences);
    }, QUIET_MILLISECONDS);
  }
}
