/** The name or path with `.bmp` in place of its extension, and `suffix` before that. */
export function bmpName(original: string, suffix = ''): string {
  return `${original.replace(/(?<=[^/\\])\.[^./\\]*$/, '')}${suffix}.bmp`;
}
