import type { Priority } from '../../core/facts';
import { element, whenChanged } from '../dom';
import type { PageMemory } from '../host';
import { rememberValue } from '../remember';
import type { RecipientRow } from './directory';
import type { Draft, DraftReview } from './messages';
import type { SendFromConsole } from './parts';
import { createReview } from './review';

export const KIND_LABELS = { data: 'Data', url: 'URL', uri: 'URI' } as const;

const PRIORITY_LABELS: Record<Priority, string> = {
  normal: 'Normal',
  important: 'Important',
  high: 'High',
  critical: 'Critical',
};
const PRIORITIES: readonly Priority[] = ['normal', 'important', 'high', 'critical'];

/** Each kind has a field of its own, so that switching loses neither text nor undo steps. */
function createFields(): Record<Draft['kind'], HTMLTextAreaElement> {
  const field = (
    kind: Draft['kind'],
    rows: number,
    ariaLabel: string,
    example: string,
  ): HTMLTextAreaElement =>
    element('textarea', {
      id: `draft-${kind}`,
      rows,
      ariaLabel,
      placeholder: `${ariaLabel}, such as\n${example}`,
      spellcheck: false,
    });
  return {
    data: field('data', 4, 'The page to push', '<h1>Lunch is here</h1>'),
    url: field('url', 2, "A path below the phone's server root", '/news.xhtml'),
    uri: field('uri', 3, 'One internal URI a line', 'Key:Line1'),
  };
}

/** The `results` stand right below Send, so that both are in sight together. */
export function createCompose(memory: PageMemory, send: SendFromConsole, results: readonly HTMLElement[]) {
  const kinds = ['data', 'url', 'uri'] as const;
  const saved = memory.recall();
  let kind = kinds.find((id) => id === saved.kind) ?? 'data';
  let priority = PRIORITIES.find((id) => id === saved.priority) ?? 'normal';
  let offered: readonly Priority[] = [];
  let to: string | undefined;
  let isSending = false;

  const fields = createFields();
  const review = createReview(({ start, end }) => {
    fields[kind].focus();
    fields[kind].setSelectionRange(start, end);
  });
  const kindButtons = kinds.map((id) => {
    const onclick = (): void => {
      kind = id;
      changed();
    };
    return element('button', { value: id, onclick }, KIND_LABELS[id]);
  });
  const picker = element('select', { id: 'priority' });
  const push = element('button', { id: 'send', className: 'primary', title: 'Send (Ctrl+Enter)' }, 'Send');
  const curl = element('button', {}, 'Copy as curl');
  const root = element(
    'div',
    { className: 'stack' },
    element(
      'div',
      { className: 'row wrapping spread' },
      element('div', { className: 'switch', role: 'group', ariaLabel: 'Kind of push' }, ...kindButtons),
      element('label', { className: 'row' }, 'Priority', picker),
    ),
    element(
      'div',
      { className: 'compose' },
      element(
        'div',
        { className: 'stack' },
        ...Object.values(fields),
        element('div', { className: 'row wrapping' }, push, curl, review.size),
        review.problems,
        ...results,
      ),
      review.preview,
    ),
  );

  const draft = (): Draft => ({ kind, priority, text: fields[kind].value });
  const isBlank = (): boolean => fields[kind].value.trim() === '';
  // A priority that the recipient lacks stays on offer, since the choice is the user's and the review explains it.
  const showPriorities = whenChanged((ids: readonly Priority[]) => {
    picker.replaceChildren(...ids.map((id) => new Option(PRIORITY_LABELS[id], id)));
  });

  function draw(): void {
    for (const id of kinds) fields[id].hidden = id !== kind;
    for (const button of kindButtons) button.ariaPressed = String(button.value === kind);
    showPriorities(PRIORITIES.filter((id) => id === priority || offered.includes(id)));
    picker.value = priority;
    curl.disabled = to === undefined || isBlank();
    // Unlike `disabled`, this leaves the focus on the button while a push is under way.
    push.ariaDisabled = String(curl.disabled || isSending);
  }

  function changed(): void {
    rememberValue(memory, 'kind', kind);
    rememberValue(memory, 'priority', priority);
    draw();
    if (to !== undefined) send({ type: 'draft', to, draft: draft() });
  }

  for (const field of Object.values(fields)) field.oninput = changed;
  picker.onchange = () => {
    priority = PRIORITIES.find((id) => id === picker.value) ?? priority;
    changed();
  };
  push.onclick = () => {
    if (to !== undefined && !isBlank() && !isSending) send({ type: 'push', to, draft: draft() });
  };
  curl.onclick = () => {
    if (to !== undefined) send({ type: 'copyCurl', to, draft: draft() });
  };
  root.onkeydown = (event) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) push.click();
  };
  draw();

  return {
    element: root,
    /** The draft is checked again when the model or firmware of its recipient is learnt. */
    address: whenChanged((recipient: RecipientRow | undefined) => {
      to = recipient?.id;
      changed();
    }),
    load(loaded: Draft): void {
      ({ kind, priority } = loaded);
      fields[kind].value = loaded.text;
      fields[kind].dispatchEvent(new Event('input'));
      fields[kind].focus();
    },
    setSending(running: boolean): void {
      isSending = running;
      draw();
    },
    showReview(result: DraftReview): void {
      offered = result.priorities;
      review.update(isBlank() ? { ...result, problems: [] } : result);
      draw();
    },
  };
}
