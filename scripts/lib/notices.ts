import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './paths';

const FONT_NOTICE = 'core/screen/fonts/NOTICE.md';
const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice|third-?party-?notices)/i;

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
}

const read = (...parts: string[]): string => readFileSync(path.resolve(ROOT, ...parts), 'utf8').trim();

/** A package without a licence file has its terms in the comment that opens its source. */
function licenceTexts(folder: string, inputs: readonly string[]): string[] {
  const files = readdirSync(path.resolve(ROOT, folder)).filter((name) => LICENCE_FILE.test(name));
  if (files.length > 0) return files.map((name) => read(folder, name));
  const headers = inputs
    .filter((input) => input.startsWith(`${folder}/`))
    .map((input) => /^(\/\/.*\s*)+|^\/\*[^]*?\*\//.exec(read(input))?.[0] ?? '');
  return [...new Set(headers.filter((header) => /copyright/i.test(header)))];
}

function packageNotice(folder: string, inputs: readonly string[]): string {
  const { name, version, license } = JSON.parse(read(folder, 'package.json')) as Manifest;
  const title = license ? `${name} ${version} (${license})` : `${name} ${version}`;
  return [title, ...licenceTexts(folder, inputs)].join('\n\n');
}

/** The licences of the fonts, and of every package to which one of the bundled files belongs. */
export function thirdPartyNotices(inputs: readonly string[]): string {
  const folders = new Set(inputs.flatMap((input) => PACKAGE_FOLDER.exec(input)?.[0] ?? []));
  const sections = [
    'Microbrowser Studio includes the following work of others.',
    read(FONT_NOTICE),
    ...[...folders].sort().map((folder) => packageNotice(folder, inputs)),
  ];
  return `${sections.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
