import { element, whenChanged } from '../dom';
import type { PageMemory } from '../host';
import { iconButton } from '../icons';
import { noticeElement } from '../notice';
import { rememberValue } from '../remember';
import type { Editor } from './editor';
import { keyedList } from './keyed-list';
import type { DirectoryState, GroupRow, PhoneRow } from './messages';
import { counted, emptyState, filterField, joined, mark, matcher, muted } from './parts';

export type RecipientRow = PhoneRow | GroupRow;

export function describeRecipient(recipient: RecipientRow): string {
  const origin = recipient.origin === 'project' ? 'from the project file' : undefined;
  if ('members' in recipient) return joined(`Group of ${counted(recipient.members.length, 'phone')}`, origin);
  const { model, firmware, address } = recipient;
  return joined(model, firmware && `firmware ${firmware}`, address, origin);
}

/** The phones and groups, of which one is chosen. Radio buttons give the list its keyboard behaviour. */
export function createDirectory(
  memory: PageMemory,
  editor: Editor,
  onChoose: (recipient: RecipientRow | undefined) => void,
) {
  let recipients: readonly RecipientRow[] = [];
  let wanted = memory.recall().recipient;
  const filter = filterField('directory-filter', 'Filter phones');
  const list = element('div', { id: 'directory', role: 'radiogroup', ariaLabel: 'Recipient' });
  const problems = element('div', { role: 'status' });
  const count = element('span', { className: 'badge' });
  const hint = emptyState('');
  const tools = [
    iconButton('add', 'Add phone', () => {
      editor.editPhone();
    }),
    iconButton('addGroup', 'Add group', () => {
      editor.editGroup();
    }),
  ];
  const showRows = keyedList(list, ({ id }: RecipientRow) => id, rowOf);
  const showProblems = whenChanged((texts: readonly string[]) => {
    problems.replaceChildren(...texts.map((text) => noticeElement('warning', text)));
  });
  filter.oninput = draw;

  function rowOf(recipient: RecipientRow): HTMLElement {
    const { id, name } = recipient;
    const status = 'members' in recipient ? undefined : recipient.status;
    const description = describeRecipient(recipient);
    const onchange = (): void => {
      choose(id);
    };
    const title = joined(name, description, status?.message);
    return element(
      'label',
      { title },
      element('input', { type: 'radio', name: 'recipient', value: id, ariaLabel: title, onchange }),
      element('span', { className: 'name' }, name),
      mark(status?.state ?? 'none'),
      muted(description),
    );
  }

  function draw(): void {
    const matches = matcher(filter.value);
    const shown = recipients.filter((recipient) =>
      matches(`${recipient.name} ${describeRecipient(recipient)}`),
    );
    const chosen = recipients.find(({ id }) => id === wanted) ?? recipients[0];
    showRows(shown);
    for (const radio of list.querySelectorAll('input')) radio.checked = radio.value === chosen?.id;
    hint.hidden = shown.length > 0 && recipients.some(({ origin }) => origin !== 'simulated');
    hint.textContent =
      shown.length === 0 && filter.value
        ? 'No phone or group matches.'
        : 'Try the simulated phone, or add a real one by its address with +.';
    onChoose(chosen);
  }

  function choose(id: string): void {
    wanted = id;
    rememberValue(memory, 'recipient', id);
    draw();
  }

  return {
    element: element(
      'details',
      { id: 'phones-section', className: 'section', open: true },
      element('summary', {}, 'Phones ', count),
      element('div', { className: 'row' }, filter, ...tools),
      problems,
      list,
      hint,
    ),
    choose,
    update(directory: DirectoryState): void {
      // The simulated phone leads, and the groups must not be lost below hundreds of phones.
      recipients = [...directory.phones.slice(0, 1), ...directory.groups, ...directory.phones.slice(1)];
      count.textContent = String(directory.phones.length);
      showProblems(directory.problems);
      draw();
    },
  };
}
