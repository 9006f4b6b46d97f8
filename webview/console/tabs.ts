import { element } from '../dom';
import type { PageMemory } from '../host';
import { rememberValue } from '../remember';

interface Tab {
  readonly id: string;
  readonly label: string;
  readonly content: readonly Node[];
}

export function createTabs(memory: PageMemory, tabs: readonly Tab[]) {
  const pages = tabs.map(({ id, label, content }) => {
    const onclick = (): void => {
      select(id);
    };
    const tab = element('button', { id: `tab-${id}`, role: 'tab', onclick }, label);
    const panel = element(
      'div',
      { id: `panel-${id}`, role: 'tabpanel', ariaLabel: label, className: 'stack' },
      ...content,
    );
    tab.setAttribute('aria-controls', panel.id);
    return { id, tab, panel };
  });
  const list = element('div', { role: 'tablist', ariaLabel: 'Console' }, ...pages.map(({ tab }) => tab));
  list.onkeydown = (event) => {
    const at = pages.findIndex(({ tab }) => tab === event.target);
    const places: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
    const place = places[event.key];
    if (place === undefined) return;
    event.preventDefault();
    const tab = pages.at(place % pages.length)?.tab;
    tab?.focus();
    tab?.click();
  };

  function select(wanted: unknown): void {
    const chosen = pages.find(({ id }) => id === wanted) ?? pages[0];
    for (const page of pages) {
      page.tab.ariaSelected = String(page === chosen);
      page.tab.tabIndex = page === chosen ? 0 : -1;
      page.panel.hidden = page !== chosen;
    }
    rememberValue(memory, 'tab', chosen?.id);
  }

  select(memory.recall().tab);
  return { element: element('div', {}, list, ...pages.map(({ panel }) => panel)), select };
}
