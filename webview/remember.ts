import type { PageMemory } from './host';

export function rememberValue(memory: PageMemory, key: string, value: unknown): void {
  memory.remember({ ...memory.recall(), [key]: value });
}

/** VS Code discards a hidden page. This brings back the fields and the open sections that have an id. */
export function rememberControls(memory: PageMemory, root: HTMLElement): void {
  const saved = memory.recall();
  for (const section of root.querySelectorAll<HTMLDetailsElement>('details[id]')) {
    if (section.id in saved) section.open = saved[section.id] === true;
    section.addEventListener('toggle', () => {
      rememberValue(memory, section.id, section.open);
    });
  }
  for (const field of root.querySelectorAll<HTMLInputElement | HTMLTextAreaElement>(
    'input[id], textarea[id]',
  )) {
    const value = saved[field.id];
    if (typeof value === 'string') field.value = value;
    field.addEventListener('input', () => {
      rememberValue(memory, field.id, field.value);
    });
  }
}
