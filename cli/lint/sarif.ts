import path from 'node:path';
import { RULES } from '../../core/checks';
import type { Severity } from '../../core/facts';
import { displayName, version } from '../../package.json';
import type { Input } from '../inputs';
import type { Result } from './results';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note', hint: 'note' };

export function sarifLog(results: unknown, ruleIds: Iterable<string>) {
  const rules = [...ruleIds].map((id) => {
    const doc = RULES.get(id)?.doc ?? id;
    return { id, fullDescription: { text: doc, markdown: doc } };
  });
  const run = {
    columnKind: 'utf16CodeUnits',
    results,
    tool: { driver: { name: displayName, version, rules } },
  };
  return { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
}

export function sarifResult(
  { input, line, column, endLine, endColumn, rule, severity, message, crawl }: Result,
  cwd: string,
) {
  const physicalLocation = {
    artifactLocation: { uri: sarifUri(input, cwd) },
    region: { startLine: line, startColumn: column, endLine, endColumn },
  };
  return {
    ruleId: rule,
    level: LEVELS[severity],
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
