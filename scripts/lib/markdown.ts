/** Maps the heading of each column to what it shows for a row. */
export type Columns<Row> = Readonly<Record<string, (row: Row) => string | number>>;

export function table<Row>(rows: readonly Row[], columns: Columns<Row>): string {
  const headings = Object.keys(columns);
  const body = rows.map((row) =>
    Object.values(columns).map((cell) => String(cell(row)).replaceAll('|', '\\|')),
  );
  return [headings, headings.map(() => '---'), ...body].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

const LINE_WIDTH = 120;

/** A span of code stays whole, because a line that began with a tag from inside it would be read as HTML. */
const WORD = /(?:`[^`]*`|\S)+/g;

function wrapLine(line: string): string {
  if (line.length <= LINE_WIDTH || line.startsWith('|')) return line;
  const indent = line.startsWith('- ') ? '  ' : '';
  const [first = '', ...words] = line.match(WORD) ?? [];
  const full: string[] = [];
  let current = first;
  for (const word of words) {
    if (current.length + word.length < LINE_WIDTH) {
      current += ` ${word}`;
    } else {
      full.push(current);
      current = indent + word;
    }
  }
  return [...full, current].join('\n');
}

function wrapBlock(block: string): string {
  return block.startsWith('```') ? block : block.split('\n').map(wrapLine).join('\n');
}

/** A generated page, which tells its reader what to edit instead. */
export function page(title: string, source: string, blocks: readonly string[]): string {
  const notice = `<!-- Written by "npm run generate" from ${source}. -->`;
  return `${[notice, `# ${title}`, ...blocks.map(wrapBlock)].join('\n\n')}\n`;
}

export const code = (text: string): string => `\`${text}\``;

export const yesNo = (flag: boolean): string => (flag ? 'yes' : 'no');
