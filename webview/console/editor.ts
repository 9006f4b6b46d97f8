import { element } from '../dom';
import type { GroupRow, PhoneRow } from './messages';
import { counted, field, filterField, matcher, muted, type SendFromConsole, statusLine } from './parts';

export type Editor = ReturnType<typeof createEditor>;

/** The dialog that adds or changes a phone or a group. It stays open until the host has saved what it holds. */
export function createEditor(send: SendFromConsole) {
  let phones: readonly PhoneRow[] = [];
  const dialog = element('dialog');
  const refusal = element('div', { role: 'alert' });
  const close = (): void => {
    dialog.close();
  };

  function open(title: string, fields: Node[], save: () => void): void {
    const buttons = element(
      'div',
      { className: 'row end' },
      element('button', { className: 'primary' }, 'Save'),
      element('button', { type: 'button', onclick: close }, 'Cancel'),
    );
    const form = element(
      'form',
      { className: 'stack' },
      element('h2', {}, title),
      ...fields,
      refusal,
      buttons,
    );
    form.onsubmit = (event) => {
      event.preventDefault();
      save();
    };
    refusal.replaceChildren();
    dialog.ariaLabel = title;
    dialog.replaceChildren(form);
    dialog.showModal();
  }

  function editPhone(phone?: PhoneRow): void {
    const name = field('Name', phone?.name, 'Optional, such as Reception');
    const address = field('Address', phone?.address, 'host, host:port or https://host', true);
    const user = field('Push user', phone?.user, 'Optional');
    const pollUser = field('Poll user', phone?.pollUser, 'Optional');
    const note = muted(
      'Passwords are asked for when first needed, and kept in the secret storage of VS Code.',
    );
    open(
      phone ? 'Edit phone' : 'Add phone',
      [name.label, address.label, user.label, pollUser.label, note],
      () => {
        const form = {
          name: name.read(),
          address: address.read(),
          user: user.read(),
          pollUser: pollUser.read(),
        };
        send({ type: 'savePhone', id: phone?.id, form });
      },
    );
  }

  function editGroup(group?: GroupRow): void {
    const name = field('Name', group?.name, 'Second floor', true);
    const members = memberPicker(phones, new Set(group?.members));
    open(group ? 'Edit group' : 'Add group', [name.label, members.element], () => {
      send({ type: 'saveGroup', id: group?.id, form: { name: name.read(), members: members.read() } });
    });
  }

  return {
    element: dialog,
    editPhone,
    editGroup,
    close,
    offer(rows: readonly PhoneRow[]): void {
      phones = rows;
    },
    refuse(message: string): void {
      refusal.replaceChildren(statusLine({ state: 'bad', message }));
    },
  };
}

function memberPicker(phones: readonly PhoneRow[], members: ReadonlySet<string>) {
  const rows = phones.map(({ id, name, address }) => {
    const box = element('input', { type: 'checkbox', value: id, checked: members.has(id) });
    return { box, label: element('label', { className: 'row' }, box, `${name} `, muted(address)) };
  });
  const read = (): string[] => rows.filter(({ box }) => box.checked).map(({ box }) => box.value);
  const filter = filterField('member-filter', 'Filter members');
  const count = element('span', { className: 'muted', role: 'status' });
  const recount = (): void => {
    count.textContent = `${counted(read().length, 'phone')} chosen`;
  };
  const setAll = (title: string, checked: boolean): HTMLElement => {
    const onclick = (): void => {
      for (const { box, label } of rows) if (!label.hidden) box.checked = checked;
      recount();
    };
    return element('button', { type: 'button', onclick }, title);
  };
  filter.oninput = () => {
    const matches = matcher(filter.value);
    for (const { label } of rows) label.hidden = !matches(label.textContent);
  };
  recount();
  return {
    read,
    element: element(
      'div',
      { className: 'stack', role: 'group', ariaLabel: 'Members', onchange: recount },
      element('div', { className: 'row' }, filter, setAll('All', true), setAll('None', false)),
      element('div', { className: 'members' }, ...rows.map(({ label }) => label)),
      count,
    ),
  };
}
