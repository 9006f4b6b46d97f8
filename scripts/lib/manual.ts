import { existsSync, readdirSync, statSync } from 'node:fs';
import { copyFile, readFile, rename, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { ROOT } from './paths';

/** The names that these files of the project have in the .vsix. vsce chooses the last two. */
const PACKAGED_NAMES: Readonly<Record<string, string>> = {
  'README.md': 'MANUAL.md',
  'CHANGELOG.md': 'changelog.md',
  LICENSE: 'LICENSE.txt',
};

/** Code comes first, so that what looks like a link inside it is passed over. */
const CODE_OR_RELATIVE_LINK = /```[^]*?```|`[^`]*`|\[([^[\]]*)\]\((?!\w+:)([^)#]+)(#[^)]*)?\)/g;

/** Gives each relative link the path that `newPath` returns. A link that gets none becomes plain text. */
async function rewriteLinks(file: string, newPath: (link: string) => string | undefined): Promise<void> {
  const rewrite = (whole: string, text?: string, link?: string, anchor?: string): string => {
    if (text === undefined || link === undefined) return whole;
    const target = newPath(link);
    return target === undefined ? text : `[${text}](${target}${anchor ?? ''})`;
  };
  await writeFile(file, (await readFile(file, 'utf8')).replace(CODE_OR_RELATIVE_LINK, rewrite));
}

/** The file of the .vsix for a link's target. The preview cannot show a folder, so its main file stands for it. */
function packagedFile(stage: string, target: string): string | undefined {
  const file = [target, `${target}/README.md`, `${target}/index.xhtml`].find((candidate) => {
    const staged = path.join(stage, candidate);
    return existsSync(staged) && statSync(staged).isFile();
  });
  return file && (PACKAGED_NAMES[file] ?? file);
}

/**
 * Makes the Markdown pages in a copy of the extension work without a repository. The Extensions view can follow no
 * relative link and show no local picture, so it gets a page of its own, and the README becomes the manual's start.
 */
export async function stageManual(stage: string): Promise<void> {
  const topics = readdirSync(path.join(stage, 'docs')).filter((name) => name.endsWith('.md'));
  const pages = [
    'README.md',
    'CONTRIBUTING.md',
    'examples/README.md',
    ...topics.map((name) => `docs/${name}`),
  ];
  for (const page of pages) {
    const folder = path.posix.dirname(page);
    await rewriteLinks(path.join(stage, page), (link) => {
      const file = packagedFile(stage, path.posix.join(folder, link));
      return file && path.posix.relative(folder, file);
    });
  }
  await rewriteLinks(path.join(stage, 'CHANGELOG.md'), () => undefined);
  await rename(path.join(stage, 'README.md'), path.join(stage, 'MANUAL.md'));
  await copyFile(path.join(ROOT, 'media', 'extension-page.md'), path.join(stage, 'README.md'));
}
