import type { Severity } from '../../core/facts';
import type { OutputLine, Terminal, TextColour } from '../terminal';
import type { Result } from './results';
import { sarifLog, sarifResult } from './sarif';

const COLOURS: Record<Severity, TextColour> = { error: 'red', warning: 'yellow', info: 'blue', hint: 'grey' };

export type ReportFormat = 'text' | 'json' | 'sarif';

const RESULTS_PER_WRITE = 500;
/** Stands for the list of results in the JSON around it. */
const LIST = 'the results';

/** Prints results as they come, so that none has to be kept. Without a format it only counts them. */
export class FindingPrinter {
  private readonly counts = new Map<Severity, number>();
  private readonly rules = new Set<string>();
  /** The last line of the last JSON entry, which gets a comma only if another entry follows. */
  private heldBack: string | undefined;

  constructor(
    private readonly format: ReportFormat | undefined,
    private readonly terminal: Terminal,
  ) {}

  get severities(): ReadonlyMap<Severity, number> {
    return this.counts;
  }

  async add(results: readonly Result[]): Promise<void> {
    for (const { rule, severity } of results) {
      this.rules.add(rule);
      this.counts.set(severity, (this.counts.get(severity) ?? 0) + 1);
    }
    for (let first = 0; this.format && first < results.length; first += RESULTS_PER_WRITE) {
      const batch = results.slice(first, first + RESULTS_PER_WRITE);
      this.terminal.print(this.format === 'text' ? batch.map(textLine) : this.jsonLines(batch));
      await this.terminal.drained();
    }
  }

  end(): void {
    if (this.format !== 'json' && this.format !== 'sarif') return;
    const { before, after, indent } = this.frame();
    const list = this.heldBack === undefined ? '' : `${this.heldBack}\n${indent}`;
    this.terminal.print(`${this.heldBack === undefined ? `${before}[` : ''}${list}]${after}`.split('\n'));
  }

  private jsonLines(results: readonly Result[]): string[] {
    const cwd = this.terminal.resolve('.');
    const entries = results.map((result) =>
      this.format === 'sarif' ? sarifResult(result, cwd) : jsonEntry(result),
    );
    const { before, indent } = this.frame();
    const lines = JSON.stringify(entries, undefined, 2)
      .split('\n')
      .slice(1, -1)
      .map((line) => indent + line);
    const lead = this.heldBack === undefined ? `${before}[`.split('\n') : [`${this.heldBack},`];
    this.heldBack = lines.pop();
    return [...lead, ...lines];
  }

  /** The JSON before and after the list. SARIF names its rules after the list, when all of them are known. */
  private frame() {
    const whole = this.format === 'sarif' ? sarifLog(LIST, this.rules) : LIST;
    const [before = '', after = ''] = JSON.stringify(whole, undefined, 2).split(`"${LIST}"`);
    return { before, after, indent: /^ */.exec(before.slice(before.lastIndexOf('\n') + 1))?.[0] ?? '' };
  }
}

export function textLine({ input, line, column, rule, severity, message }: Result): OutputLine {
  return [
    `${input.name}:${line}:${column}: `,
    { text: severity, colour: COLOURS[severity] },
    `: ${message} `,
    { text: `[${rule}]`, colour: 'grey' },
  ];
}

function jsonEntry({ input, line, column, rule, severity, message, crawl }: Result) {
  const details = crawl && {
    path: crawl.path.map(({ name }) => name),
    template: crawl.template,
    sources: crawl.sources,
  };
  return { file: input.name, line, column, rule, severity, message, ...details };
}
