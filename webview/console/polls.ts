import type { PollKind } from '../../core/protocol';
import { element, whenChanged } from '../dom';
import type { RecipientRow } from './directory';
import type { PollState, FieldTable } from './messages';
import {
  createRawText,
  emptyState,
  muted,
  type SendFromConsole,
  sendButton,
  statusLine,
  tablesElement,
  timeElement,
} from './parts';

const KINDS: readonly PollKind[] = ['call', 'device', 'network'];
const LABELS = { call: 'Call state', device: 'Device', network: 'Network' } as const;
const INTERVALS = [2, 5, 15, 60];

export function createPolls(send: SendFromConsole) {
  let phone: string | undefined;
  let name = '';
  const polls = new Map<string, PollState>();
  const repeat = element(
    'select',
    { id: 'poll-repeat', ariaLabel: 'How often to poll' },
    new Option('Once', ''),
    ...INTERVALS.map((seconds) => new Option(`Every ${seconds} s`, String(seconds))),
  );
  const buttons = KINDS.map((kind) => {
    const onclick = (): void => {
      if (phone !== undefined)
        send({ type: 'poll', phone, kind, ...(repeat.value && { everySeconds: Number(repeat.value) }) });
    };
    return element('button', { id: `poll-${kind}`, onclick }, LABELS[kind]);
  });
  const stop = sendButton(send, 'Stop', { type: 'stopPolling' }, 'poll-stop');
  const hint = emptyState(
    'Ask the phone for its lines and calls, its model and firmware, or its network settings.',
  );
  const title = element('h2');
  const when = muted();
  const status = element('div', { id: 'poll-status', role: 'status' });
  const tables = element('div', { id: 'poll-answer' });
  const xml = createRawText(send);
  const raw = element('details', { id: 'poll-raw' }, element('summary', {}, 'Raw XML'), xml.element);
  const result = element(
    'section',
    { className: 'stack results' },
    element('div', { className: 'row' }, element('div', { className: 'grow' }, title, when), stop),
    status,
    tables,
    raw,
  );
  const root = element(
    'div',
    { className: 'stack' },
    element('div', { className: 'row wrapping' }, ...buttons, repeat),
    hint,
    result,
  );
  const showTables = whenChanged((shown: readonly FieldTable[]) => {
    tables.replaceChildren(tablesElement(shown));
  });
  const showXml = whenChanged((text: string) => (xml.text.textContent = text));

  function draw(): void {
    const poll = polls.get(phone ?? '');
    root.hidden = phone === undefined;
    hint.hidden = poll !== undefined;
    result.hidden = !poll;
    if (poll) showPoll(poll);
  }

  function showPoll(state: PollState): void {
    const { answer, everySeconds } = state;
    title.textContent = `${LABELS[state.kind]} of ${name}`;
    const isRepeating = everySeconds !== undefined;
    if (!isRepeating && document.activeElement === stop) repeat.focus();
    stop.hidden = !isRepeating;
    // A screen reader would otherwise be interrupted at each repetition.
    status.ariaLive = isRepeating ? 'off' : 'polite';
    status.replaceChildren(statusLine(state.status));
    when.replaceChildren(
      isRepeating ? `Every ${everySeconds} s. ` : '',
      ...(answer ? ['Last answer at ', timeElement(answer.time)] : []),
    );
    showTables(answer?.tables ?? []);
    showXml(answer?.xml ?? '');
    raw.hidden = !answer;
  }

  draw();
  return {
    element: root,
    update(state: PollState): void {
      polls.set(state.phone, state);
      draw();
    },
    address(recipient: RecipientRow | undefined): void {
      phone = recipient && 'address' in recipient ? recipient.id : undefined;
      name = recipient?.name ?? '';
      draw();
    },
  };
}
