import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/paths';

const filesIn = (folder, ending) =>
  readdirSync(path.join(ROOT, folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => path.join(ROOT, folder, name));

const PAGES = ['.', 'docs', 'examples'].flatMap((folder) => filesIn(folder, '.md'));

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^ *```[^]*?^ *```/gm, '');

/** The links and pictures of a page that lead into the project. */
function linksOf(page) {
  const prose = proseOf(page).replace(/`[^`]*`/g, '');
  return [...prose.matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)].map(([text, file, anchor]) => ({
    text,
    file: file ? path.resolve(path.dirname(page), file) : page,
    anchor,
  }));
}

/** As GitHub and VS Code make them from headings. */
function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

const resolves = ({ file, anchor }) => existsSync(file) && (!anchor || anchorsOf(file).includes(anchor));

function notLinkedFrom(pages, files) {
  const linked = new Set(pages.flatMap(linksOf).map(({ file }) => file));
  return files.filter((file) => !linked.has(file));
}

describe('the manual', () => {
  it('has no link, anchor or picture that leads nowhere', () => {
    const broken = PAGES.flatMap((page) =>
      linksOf(page)
        .filter((link) => !resolves(link))
        .map(({ text }) => `${path.relative(ROOT, page)}: ${text}`),
    );
    assert.deepEqual(broken, []);
  });

  it('lists every page in the README', () => {
    assert.deepEqual(notLinkedFrom([path.join(ROOT, 'README.md')], filesIn('docs', '.md')), []);
  });

  it('shows every picture that it keeps', () => {
    assert.deepEqual(notLinkedFrom(PAGES, filesIn('docs/images', '.png')), []);
  });
});
