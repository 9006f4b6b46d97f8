const LINK = /\[([^\]]*)\]\([^)\s]*\)/g;
const PICTURE = /!\[[^\]]*\]\([^)\s]*\)/g;
/** An escaped character, a fenced block, or code in a line. */
const LITERAL = /\\([!-/:-@[-`{-~])|^```\w*\n([^]*?)\n```$|(`+) ?(.*?) ?\3(?!`)/gm;

export function withoutLinks(markdown: string): string {
  return markdown.replace(PICTURE, '').replace(LINK, '$1');
}

/** For readers that show no Markdown. It knows only the marks that our own texts use. */
export function asPlainText(markdown: string): string {
  let plain = '';
  let end = 0;
  const prose = (text: string): string => text.replaceAll('**', '');
  const source = withoutLinks(markdown);
  for (const { 0: whole, 1: escaped, 2: block, 4: code, index } of source.matchAll(LITERAL)) {
    plain += prose(source.slice(end, index)) + (escaped ?? block ?? code ?? '');
    end = index + whole.length;
  }
  return (plain + prose(source.slice(end))).trim();
}
