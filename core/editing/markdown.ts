/** Text from a document must stay text in a hover. */
export function plain(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/\s+/g, ' ');
}

export function code(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  const longestRun = (line.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0);
  const fence = '`'.repeat(longestRun + 1);
  return longestRun === 0 ? fence + line + fence : `${fence} ${line} ${fence}`;
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
