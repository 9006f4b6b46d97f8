import { element, whenChanged } from '../dom';
import { LcdCanvas } from '../lcd-canvas';
import type { DraftProblem, DraftReview } from './messages';
import { counted, mark } from './parts';

const PREVIEW_WIDTH = 320;
const MARGINS = 32;

/** What the host says of the draft: its size, its problems and its picture. */
export function createReview(reveal: (problem: DraftProblem) => void) {
  const size = element('span', { id: 'size', className: 'muted end' });
  const problems = element('ul', { id: 'problems', ariaLabel: 'Problems' });
  const announcement = element('span', { className: 'unseen', role: 'status' });
  const lcd = new LcdCanvas();
  const caption = element('figcaption', { className: 'muted' });
  const preview = element(
    'figure',
    { id: 'preview', hidden: true },
    element('div', { className: 'bezel' }, lcd.element),
    caption,
  );

  const fit = (): void => {
    const { width } = lcd.canvas;
    lcd.enlarge(Math.min(Math.max(width, PREVIEW_WIDTH), document.body.clientWidth - MARGINS) / width);
  };
  window.addEventListener('resize', fit);

  const problemRow = (problem: DraftProblem): HTMLElement => {
    const { severity, message } = problem;
    const onclick = (): void => {
      reveal(problem);
    };
    const properties = { className: 'status', ariaLabel: `${severity}: ${message}`, onclick };
    return element('li', {}, element('button', properties, mark(severity), element('span', {}, message)));
  };
  const showProblems = whenChanged((found: readonly DraftProblem[]) => {
    problems.replaceChildren(...found.map(problemRow));
  });
  const announce = whenChanged((count: number) => {
    announcement.textContent = counted(count, 'problem');
  });

  return {
    size,
    problems: element('div', {}, problems, announcement),
    preview,
    update(review: DraftReview): void {
      const { bytes, limit } = review.size;
      const excess = limit === undefined ? 0 : bytes - limit;
      const total = limit === undefined ? counted(bytes, 'byte') : `${bytes} of ${limit} bytes`;
      size.textContent = excess > 0 ? `${total}, ${excess} too many` : total;
      size.classList.toggle('over', excess > 0);
      showProblems(review.problems);
      announce(review.problems.length);
      preview.hidden = !review.preview;
      if (!review.preview) return;
      const { width, height, rgba, text } = review.preview;
      lcd.draw(width, height, rgba);
      lcd.canvas.ariaLabel = `Preview: ${text || 'blank'}`;
      caption.textContent = review.checkedFor;
      fit();
    },
  };
}
