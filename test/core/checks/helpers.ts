import assert from 'node:assert/strict';
import { checkDocument, checkWithFiles } from '../../../core/checks/check';
import { readDocument } from '../../../core/documents/read-document';
import { resolveTarget } from '../../../core/facts/target';
import { applyEdits } from '../../../core/markup/edits';

/** A context for targets written as `650` or `650@4.0`. */
export const on = (...targets) => ({ targets: targets.map((target) => resolveTarget(...target.split('@'))) });

export const page = (body) => `<html>${body}</html>`;

export const findingsOf = (content, context = {}) =>
  checkDocument(readDocument(content), { ...on('650'), ...context });

/** Checks the complete list of findings. The text marks the span of each with «», in order. */
export function assertFindings(marked, rules, context = {}) {
  const text = marked.replace(/[«»]/g, '');
  const findings = findingsOf(text, context);
  assert.deepEqual(
    findings.map(({ rule }) => rule),
    rules,
  );
  if (text === marked) return;
  const remarked = findings.reduceRight(
    (result, { start, end }) => `${result.slice(0, start)}«${result.slice(start, end)}»${result.slice(end)}`,
    text,
  );
  assert.equal(remarked, marked);
}

/** Applies the first fix of each finding, which must leave nothing to report. */
export function assertFixed(text, expected, context = {}) {
  const fixed = applyEdits(
    text,
    findingsOf(text, context).flatMap(({ fixes }) => fixes[0].edits),
  );
  assert.equal(fixed, expected);
  assertFindings(fixed, [], context);
}

/** One test per row: the body of a page, its rules separated by spaces, and an optional context. */
export function itFinds(rows) {
  for (const [body, rules, context] of rows) {
    it(`finds ${rules || 'nothing'} in ${body}`, () =>
      assertFindings(page(body), rules.match(/\S+/g) ?? [], context));
  }
}

export function itFixes(rows) {
  for (const [body, expected, context] of rows) {
    it(`fixes ${body}`, () => assertFixed(page(body), page(expected), context));
  }
}

export const APP_URL = 'file:///app/';

/** A reader of the files in `APP_URL`, given by relative path. */
export function filesOf(contents = {}) {
  const files = new Map(Object.entries(contents).map(([path, content]) => [APP_URL + path, content]));
  return {
    async read(url) {
      const content = files.get(url);
      return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    },
    async list(folderUrl) {
      const folder = folderUrl.replace(/\/?$/, '/');
      const paths = [...files.keys()].filter((url) => url.startsWith(folder));
      const parts = paths.map((url) => url.slice(folder.length).split('/'));
      return parts.map(([name, inside]) => ({ name, kind: inside ? 'folder' : 'file' }));
    },
  };
}

/** The findings of every rule, each as its id and the text that it marks. */
export async function allFindingsOf(text, context = {}, files = {}) {
  const findings = await checkWithFiles(readDocument(text), { ...on('650'), ...context }, filesOf(files));
  return findings.map((finding) => ({ ...finding, marked: text.slice(finding.start, finding.end) }));
}

export const inTable = (rows) => `<table><tbody>${rows}</tbody></table>`;
export const inRow = (cells) => inTable(`<tr>${cells}</tr>`);
export const inForm = (fields, attributes = '') =>
  `<form${attributes}>${fields}<input type="submit"/></form>`;
