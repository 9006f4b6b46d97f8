const CONTROLS = 'input, button';

/** Fills `list`, leaving unchanged rows where they are and handing the focus on from a row that is made anew. */
export function keyedList<Row>(
  list: HTMLElement,
  keyOf: (row: Row) => string,
  render: (row: Row) => HTMLElement,
): (rows: readonly Row[]) => void {
  let drawn = new Map<string, { json: string; node: HTMLElement }>();

  function holdFocus(): () => void {
    const focused = document.activeElement;
    const holder = [...drawn].find(([, { node }]) => node.contains(focused));
    return () => {
      if (!holder) return;
      const [key, { node }] = holder;
      const index = [...node.querySelectorAll(CONTROLS)].findIndex((control) => control === focused);
      drawn.get(key)?.node.querySelectorAll<HTMLElement>(CONTROLS)[index]?.focus({ preventScroll: true });
    };
  }

  return (rows) => {
    const restoreFocus = holdFocus();
    const before = drawn;
    drawn = new Map(
      rows.map((row) => {
        const json = JSON.stringify(row);
        const old = before.get(keyOf(row));
        return [keyOf(row), old?.json === json ? old : { json, node: render(row) }];
      }),
    );
    for (const [key, old] of before) if (drawn.get(key) !== old) old.node.remove();
    let next = list.firstElementChild;
    for (const { node } of drawn.values()) {
      if (node === next) next = node.nextElementSibling;
      else list.insertBefore(node, next);
    }
    restoreFocus();
  };
}
