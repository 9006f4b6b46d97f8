import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './paths';

const FONT_NOTICE = 'core/screen/fonts/NOTICE.md';
const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice|third-?party-?notices)/i;
const OPENING_COMMENTS = /^(\s*(\/\/.*|\/\*[^]*?\*\/))+/;

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
}

const read = (...parts: string[]): string => readFileSync(path.resolve(ROOT, ...parts), 'utf8').trim();

/** The comments that open a source file count too: they can name other authors, or be the only terms there are. */
function licenceTexts(folder: string, inputs: readonly string[]): string[] {
  const files = readdirSync(path.resolve(ROOT, folder)).filter((name) => LICENCE_FILE.test(name));
  const headers = inputs
    .filter((input) => PACKAGE_FOLDER.exec(input)?.[0] === folder)
    .map((input) => OPENING_COMMENTS.exec(read(input))?.[0].trim() ?? '')
    .filter((header) => /copyright/i.test(header));
  return [...new Set([...files.map((name) => read(folder, name)), ...headers])];
}

/** For a package that names the MIT licence without including it. Our own licence has the same terms. */
function standardTerms({ license, author }: Manifest): string[] {
  if (license !== 'MIT' || !author) return [];
  const terms = read('LICENSE').replace(/^[^]*?(?=Permission is hereby granted)/, '');
  return [`Copyright (c) ${typeof author === 'string' ? author : author.name}`, terms];
}

function packageNotice(folder: string, inputs: readonly string[]): string {
  const manifest = JSON.parse(read(folder, 'package.json')) as Manifest;
  const { name, version, license } = manifest;
  const title = license ? `${name} ${version} (${license})` : `${name} ${version}`;
  const texts = licenceTexts(folder, inputs);
  return [title, ...(texts.length > 0 ? texts : standardTerms(manifest))].join('\n\n');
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
