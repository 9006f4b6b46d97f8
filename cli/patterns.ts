import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { matchesPattern } from '../core/project';

const WILDCARD = /[*?[{]/;

export function isPattern(argument: string): boolean {
  return WILDCARD.test(argument);
}

/**
 * The paths that fit a pattern, as a Unix shell would give them: no shell on Windows expands one. A wildcard passes
 * over hidden entries, and `**` also over `node_modules` and links to folders.
 */
export async function expandPattern(pattern: string, cwd: string): Promise<string[]> {
  const segments = pattern.split(/[\\/]/);
  const fixed = segments.findIndex(isPattern);
  const start = segments
    .slice(0, fixed)
    .map((segment) => segment + path.sep)
    .join('');
  const found = new Set<string>();

  async function visit(folder: string, [wanted, ...rest]: readonly string[]): Promise<void> {
    if (wanted === undefined) return;
    const entries = await readdir(path.resolve(cwd, folder), { withFileTypes: true }).catch(() => []);
    if (wanted === '**') await visit(folder, rest.length > 0 ? rest : ['*']);
    for (const entry of entries) {
      const name = folder + entry.name;
      if (entry.name.startsWith('.') && !wanted.startsWith('.')) continue;
      if (wanted === '**') {
        if (entry.isDirectory() && entry.name !== 'node_modules')
          await visit(name + path.sep, [wanted, ...rest]);
      } else if (matchesPattern(folded(wanted), folded(entry.name))) {
        if (rest.length > 0) await visit(name + path.sep, rest);
        else if (await stat(path.resolve(cwd, name)).then(Boolean, () => false)) found.add(name);
      }
    }
  }

  await visit(start, segments.slice(fixed).filter(Boolean));
  return [...found].sort();
}

function folded(name: string): string {
  return process.platform === 'win32' ? name.toLowerCase() : name;
}
