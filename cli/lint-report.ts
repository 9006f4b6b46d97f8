import path from 'node:path';
import type { Finding, Severity } from '../core/checks/finding';
import { RULES } from '../core/checks/rules';
import type { CrawlFinding } from '../core/crawl/report';
import { tally } from '../core/crawl/wording';
import { LineMap } from '../core/markup/line-map';
import { counted } from '../core/wording';
import { displayName, version } from '../package.json';
import type { Input } from './inputs';
import type { Line, Terminal, TextColour } from './terminal';

/** What a crawl adds to a finding. */
interface CrawlDetails extends Pick<CrawlFinding, 'template'> {
  /** From the start page to the page of the finding. */
  readonly path: readonly Input[];
}

/** A finding with its place, counted from 1. */
export interface Result extends Pick<Finding, 'rule' | 'severity' | 'message'> {
  readonly input: Input;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly crawl?: CrawlDetails;
}

export function resultsOf<Found extends Finding>(
  input: Input,
  text: string,
  findings: readonly Found[],
  detailsOf?: (finding: Found) => CrawlDetails,
): Result[] {
  const lines = new LineMap(text);
  return findings.map((finding) => {
    const { rule, severity, message, start, end } = finding;
    const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
    const place = {
      line: from.line + 1,
      column: from.column + 1,
      endLine: to.line + 1,
      endColumn: to.column + 1,
    };
    return { input, rule, severity, message, ...place, crawl: detailsOf?.(finding) };
  });
}

const SEVERITIES: Record<Severity, { colour: TextColour; sarif: string }> = {
  error: { colour: 'red', sarif: 'error' },
  warning: { colour: 'yellow', sarif: 'warning' },
  info: { colour: 'blue', sarif: 'note' },
  hint: { colour: 'grey', sarif: 'note' },
};

export const REPORTERS = {
  text(results: readonly Result[], terminal: Terminal): void {
    terminal.print(results.map(textLine));
  },
  json(results: readonly Result[], terminal: Terminal): void {
    terminal.printJson(results.map(jsonEntry));
  },
  sarif(results: readonly Result[], terminal: Terminal): void {
    terminal.printJson(sarifLog(results, terminal.resolve('.')));
  },
};

/** `Checked 3 files: 1 error, 2 warnings.` */
export function summary(results: readonly Result[], files: number): string {
  return `Checked ${counted(files, 'file')}: ${tally(results)}.`;
}

export function textLine({ input, line, column, rule, severity, message }: Result): Line {
  return [
    `${input.name}:${line}:${column}: `,
    { text: severity, colour: SEVERITIES[severity].colour },
    `: ${message} `,
    { text: `[${rule}]`, colour: 'grey' },
  ];
}

function jsonEntry({ input, line, column, rule, severity, message, crawl }: Result) {
  const details = crawl && { path: crawl.path.map(({ name }) => name), template: crawl.template };
  return { file: input.name, line, column, rule, severity, message, ...details };
}

function sarifLog(results: readonly Result[], cwd: string) {
  const rules = [...new Set(results.map(({ rule }) => rule))].map((id) => {
    const doc = RULES.get(id)?.doc ?? id;
    return { id, fullDescription: { text: doc, markdown: doc } };
  });
  const run = {
    tool: { driver: { name: displayName, version, rules } },
    columnKind: 'utf16CodeUnits',
    results: results.map((result) => sarifResult(result, cwd)),
  };
  return { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
}

function sarifResult(
  { input, line, column, endLine, endColumn, rule, severity, message, crawl }: Result,
  cwd: string,
) {
  const physicalLocation = {
    artifactLocation: { uri: sarifUri(input, cwd) },
    region: { startLine: line, startColumn: column, endLine, endColumn },
  };
  return {
    ruleId: rule,
    level: SEVERITIES[severity].sarif,
    message: { text: message },
    locations: [{ physicalLocation }],
    ...(crawl && { codeFlows: [sarifFlow(crawl.path, cwd)], properties: { template: crawl.template } }),
  };
}

function sarifFlow(pages: readonly Input[], cwd: string) {
  const locations = pages.map((page) => ({
    location: { physicalLocation: { artifactLocation: { uri: sarifUri(page, cwd) } } },
  }));
  return { threadFlows: [{ locations }] };
}

/** Code scanning services match a relative URI against the repository. */
function sarifUri(input: Input, cwd: string): string {
  if (input.kind === 'url') return new URL(input.name).href;
  const relative = path.relative(cwd, input.path);
  const segments = relative.split(path.sep);
  const isOutside = segments[0] === '..' || path.isAbsolute(relative);
  return isOutside ? input.url : segments.map(encodeURIComponent).join('/');
}
