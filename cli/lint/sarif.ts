import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { asPlainText, withoutLinks } from '../../core/base';
import { RULES } from '../../core/checks';
import type { Severity } from '../../core/facts';
import { displayName, version } from '../../package.json';
import type { Input } from '../inputs';
import type { Result } from './results';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note', hint: 'note' };

export function sarifLog(results: unknown, ruleIds: Iterable<string>) {
  const rules = [...ruleIds].map((id) => {
    const doc = RULES.get(id)?.doc ?? id;
    const text = asPlainText(doc);
    const shortDescription = { text: /^.*?\.(?= [A-Z`]|$)/.exec(text)?.[0] ?? text };
    // The links of the reference page are relative, and would lead nowhere here.
    const help = { text, markdown: withoutLinks(doc) };
    return { id, shortDescription, fullDescription: { text: doc, markdown: doc }, help };
  });
  const run = {
    columnKind: 'utf16CodeUnits',
    results,
    tool: { driver: { name: displayName, version, rules } },
  };
  return { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
}

export function sarifResult(result: Result, cwd: string) {
  const { input, rule, severity, message, crawl } = result;
  return {
    ruleId: rule,
    level: LEVELS[severity],
    message: { text: message },
    locations: [{ physicalLocation: physicalLocation(result, cwd) }],
    ...(input.kind === 'url' && { webRequest: { method: 'GET', target: input.name } }),
    ...(crawl && { codeFlows: [sarifFlow(crawl.path, cwd)], properties: { template: crawl.template } }),
  };
}

/** The line that has printed the finding, where a crawl is sure of it. */
function physicalLocation({ input, line, column, endLine, endColumn, crawl }: Result, cwd: string) {
  const [source, ...others] = crawl?.sources ?? [];
  if (source && others.length === 0) {
    const artifactLocation = { uri: fileUri(path.resolve(cwd, source.file), cwd) };
    return { artifactLocation, region: { startLine: source.line, startColumn: source.column } };
  }
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return { artifactLocation: { uri: sarifUri(input, cwd) }, region };
}

function sarifFlow(pages: readonly Input[], cwd: string) {
  const locations = pages.map((page) => ({
    location: { physicalLocation: { artifactLocation: { uri: sarifUri(page, cwd) } } },
  }));
  return { threadFlows: [{ locations }] };
}

/** GitHub rejects a whole log that has an `http` location, so a page gets a relative path that is made of its address. */
function sarifUri(input: Input, cwd: string): string {
  if (input.kind !== 'url') return fileUri(input.path, cwd);
  const { host, pathname, search } = new URL(input.name);
  return (
    encodedPath([host, ...pathname.replace(/\/$/, '/index').slice(1).split('/')]) + encodeURIComponent(search)
  );
}

/** Code scanning services match a relative URI against the repository. */
function fileUri(file: string, cwd: string): string {
  const relative = path.relative(cwd, file);
  const segments = relative.split(path.sep);
  const isOutside = segments[0] === '..' || path.isAbsolute(relative);
  return isOutside ? pathToFileURL(file).href.replace(/[[\]|^]/g, encodeURIComponent) : encodedPath(segments);
}

function encodedPath(segments: readonly string[]): string {
  return segments.map(encodeURIComponent).join('/');
}
