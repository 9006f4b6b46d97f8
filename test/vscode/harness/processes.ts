import { execFileSync } from 'node:child_process';

/** The language servers among the descendants of this process, which are those of its own VS Code. */
export function languageServers() {
  const rows = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,rss=,args='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  const below = (parent) => rows.filter((row) => row[1] === parent).flatMap((row) => [row, ...below(row[0])]);
  return below(String(process.pid))
    .filter((row) => /microbrowser-studio[^/]*\/dist\/server\.js/.test(row.join(' ')))
    .map(([id, , kilobytes]) => ({ id: Number(id), residentBytes: kilobytes * 1024 }));
}
