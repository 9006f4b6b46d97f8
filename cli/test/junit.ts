import { hidePasswords } from '../../core/base';
import { escapeXml } from '../../core/markup';
import { targetName, type Entry } from './report';

/** What XML cannot hold, even as a reference. */
const UNWRITABLE = /[^\P{Cc}\n\t]|[\p{Surrogate}\uFFFE\uFFFF]/gu;

/** One suite for each file, and one case for each model. */
export function junitReport(entries: readonly Entry[]): string {
  const byFile = new Map<string, Entry[]>();
  for (const entry of entries) byFile.set(entry.file, [...(byFile.get(entry.file) ?? []), entry]);
  const suites = [...byFile].flatMap(([name, cases]) =>
    element('testsuite', { name, ...totals(cases) }, cases.flatMap(testCase)),
  );
  const root = element('testsuites', { name: 'microbrowser', ...totals(entries) }, suites);
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...root, ''].join('\n');
}

function totals(entries: readonly Entry[]) {
  return {
    tests: entries.length,
    failures: entries.filter(({ status }) => status === 'failed').length,
    errors: entries.filter(({ status }) => status === 'error').length,
    time: seconds(entries.reduce((sum, { durationMs }) => sum + durationMs, 0)),
  };
}

function testCase({ file, status, target, line = 1, message = '', durationMs, details }: Entry): string[] {
  const name = target ? `${file} on ${targetName(target)}` : `${file}:${line}`;
  const tag = status === 'failed' ? 'failure' : 'error';
  const problem = `<${tag} message="${xmlText(message)}">${xmlText(details.join('\n'))}</${tag}>`;
  return element(
    'testcase',
    { name, classname: file, file, time: seconds(durationMs) },
    status === 'passed' ? [] : [problem],
  );
}

function element(
  name: string,
  attributes: Record<string, string | number>,
  children: readonly string[],
): string[] {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${xmlText(String(value))}"`);
  const start = `<${name}${written.join('')}`;
  return children.length > 0
    ? [`${start}>`, ...children.map((child) => `  ${child}`), `</${name}>`]
    : [`${start}/>`];
}

function xmlText(text: string): string {
  return escapeXml(hidePasswords(text).replace(UNWRITABLE, '\uFFFD'));
}

function seconds(ms: number): string {
  return (ms / 1000).toFixed(3);
}
