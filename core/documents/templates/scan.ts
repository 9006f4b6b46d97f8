import { MARKUP, type Code } from './code';
import type { Construct, Dialect } from './dialects';

/** Every piece of code, in order. */
export function scanCode(text: string, { syntax }: Dialect): Code[] {
  return typeof syntax === 'function' ? syntax(text) : scanConstructs(text, syntax);
}

export function scanConstructs(text: string, constructs: readonly Construct[]): Code[] {
  const openings = new RegExp(constructs.map(([{ source }]) => `(${source})`).join('|'), 'gi');
  const code: Code[] = [];
  for (let match = openings.exec(text); match; match = openings.exec(text)) {
    const construct = constructs[match.indexOf(match[0], 1) - 1];
    if (!construct) continue;
    const [, ending, effect] = construct;
    const start = match.index;
    const end = (openings.lastIndex = ending(text, openings.lastIndex));
    const source = text.slice(start, end);
    const { prints, flow } = typeof effect === 'function' ? effect(source) : effect;
    // Code that is still being typed hides the rest of the file, with whatever end tags are there.
    const swallows = end === text.length && source.includes('</');
    code.push({ start, end, prints: swallows ? MARKUP.prints : prints, flow });
  }
  return code;
}
