/** Maps the heading of each column to what it shows for a row. */
export type Columns<Row> = Readonly<Record<string, (row: Row) => string | number>>;

export function table<Row>(rows: readonly Row[], columns: Columns<Row>): string {
  const headings = Object.keys(columns);
  const body = rows.map((row) =>
    Object.values(columns).map((cell) => String(cell(row)).replaceAll('|', '\\|')),
  );
  return [headings, headings.map(() => '---'), ...body].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** A generated page, which tells its reader what to edit instead. */
export function page(title: string, source: string, blocks: readonly string[]): string {
  return [`<!-- Written by "npm run generate" from ${source}. -->`, `# ${title}`, ...blocks].join('\n\n');
}

export const code = (text: string): string => `\`${text}\``;

export const yesNo = (flag: boolean): string => (flag ? 'yes' : 'no');
