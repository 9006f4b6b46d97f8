/** Makes the keys of a phone one tab stop, within which the arrow keys move the focus. */
export function shareTabStop(keys: readonly HTMLElement[]): void {
  const setTabStop = (stop: HTMLElement | undefined): void => {
    for (const key of keys) key.tabIndex = key === stop ? 0 : -1;
  };
  setTabStop(keys[0]);
  for (const key of keys) {
    key.addEventListener('focus', setTabStop.bind(undefined, key));
    key.addEventListener('keydown', (event) => {
      if (!event.key.startsWith('Arrow') || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      event.stopPropagation();
      neighbourOf(key, keys, event.key)?.focus();
    });
  }
}

/** Left and right go through all keys in their order, so that none is out of reach. */
function neighbourOf(key: HTMLElement, keys: readonly HTMLElement[], arrow: string): HTMLElement | undefined {
  const direction = arrow === 'ArrowRight' || arrow === 'ArrowDown' ? 1 : -1;
  if (arrow === 'ArrowLeft' || arrow === 'ArrowRight')
    return keys.at((keys.indexOf(key) + direction) % keys.length);
  const from = key.getBoundingClientRect();
  const candidates = keys.flatMap((other) => {
    const to = other.getBoundingClientRect();
    const ahead = direction * (to.top + to.bottom - from.top - from.bottom);
    const aside = Math.abs(to.left + to.right - from.left - from.right);
    return ahead > from.height ? [{ other, distance: ahead + 2 * aside }] : [];
  });
  return candidates.toSorted((a, b) => a.distance - b.distance)[0]?.other;
}
