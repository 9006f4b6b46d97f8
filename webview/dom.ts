/** Strings become text nodes, so nothing given here is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

/** Skips a value equal to the last, so that what has the focus, or is being read aloud, is not made anew. */
export function whenChanged<T>(show: (value: T) => void): (value: T) => void {
  let shown: string | undefined;
  return (value) => {
    const json = JSON.stringify([value]);
    if (json === shown) return;
    shown = json;
    show(value);
  };
}
