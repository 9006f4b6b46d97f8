import { execFileSync } from 'node:child_process';
import { parse } from 'parse5';
import { checkDocument } from '../../../../core/checks/check';
import { fixText } from '../../../../core/checks/files/fix-file';
import { on } from '../helpers';
import { documentOf } from '../kinds/helpers';

export const checker = (kind, fileName) => (text) =>
  checkDocument(documentOf(text, kind, fileName), on('650'));

export const fixedAs = (kind, text, fileName) => fixText(text, checker(kind, fileName));

/** What PHP prints for the script. */
export const runPhp = (script, ...args) =>
  execFileSync('php', ['-n', '-d', 'short_open_tag=0', '--', ...args], { input: script, encoding: 'utf8' });

/** The words, runs of text, links and attribute values of a page, as the HTML parser of a browser reads them. */
export function inBrowser(html) {
  const [links, values, runs] = [[], [], []];
  const textOf = (node) => {
    if (node.nodeName === '#text') {
      runs.push(node.value);
      return node.value;
    }
    const inside = (node.childNodes ?? []).map(textOf).join('');
    for (const { name, value } of node.attrs ?? []) {
      if (value !== '' && value !== name) values.push(`${name}=${value}`);
      if (name === 'href' && inside.trim()) links.push(`${value} ${inside.replace(/\s+/g, '')}`);
    }
    return /^(?:p|br|li|td|div|h1)$/.test(node.nodeName) ? ` ${inside} ` : inside;
  };
  const words = textOf(parse(html)).match(/\S+/g) ?? [];
  return { words, runs, links, values: [...new Set(values)].sort() };
}
