import type { PageMemory } from './host';

/** VS Code discards a hidden page. This brings back the fields and the open sections that have an id. */
export function rememberControls(memory: PageMemory, root: HTMLElement): void {
  const sections = [...root.querySelectorAll<HTMLDetailsElement>('details[id]')];
  const fields = [...root.querySelectorAll<HTMLInputElement>('input[id]')];
  const saved = memory.recall();
  for (const section of sections) {
    if (section.id in saved) section.open = saved[section.id] === true;
    section.addEventListener('toggle', save);
  }
  for (const field of fields) {
    const value = saved[field.id];
    if (typeof value === 'string') field.value = value;
    field.addEventListener('input', save);
  }

  function save(): void {
    memory.remember({
      ...Object.fromEntries(sections.map(({ id, open }) => [id, open])),
      ...Object.fromEntries(fields.map(({ id, value }) => [id, value])),
    });
  }
}
