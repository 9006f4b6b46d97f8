import './gallery.css';
import { element } from '../dom';
import { connectToHost } from '../host';
import { Card } from './card';
import type { FromGalleryView, GalleryState } from './messages';

const host = connectToHost<GalleryState, FromGalleryView>();
const subject = element('h1');
const idle = element('input', { type: 'checkbox', onchange: sendView });
const wholePage = element('input', { type: 'checkbox', onchange: sendView });
const grid = element('main');
/** A screen keeps its card from one state to the next, so that nothing flickers or loses the focus. */
const cards = new Map<string, Card>();

function sendView(): void {
  host.send({ type: 'view', view: { idle: idle.checked, wholePage: wholePage.checked } });
}

function show(state: GalleryState): void {
  subject.textContent = state.subject;
  idle.checked = state.view.idle;
  wholePage.checked = state.view.wholePage;
  const shown = state.screens.map((screen) => {
    const key = screen.models.map(({ id, isTarget }) => (isTarget ? `${id}*` : id)).join();
    const card =
      cards.get(key) ??
      new Card(screen, (model) => {
        host.send({ type: 'open', model });
      });
    cards.set(key, card);
    card.update(screen);
    return card.element;
  });
  if (shown.length !== grid.children.length || shown.some((card, index) => card !== grid.children[index])) {
    grid.replaceChildren(...shown);
  }
}

document.body.append(
  element(
    'header',
    {},
    subject,
    element('label', {}, idle, 'Idle display'),
    element('label', {}, wholePage, 'Whole page'),
  ),
  grid,
);
window.addEventListener('resize', () => {
  for (const card of cards.values()) card.fit();
});
host.onMessage(show);
host.send({ type: 'ready' });
