import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

let root;

/** A new folder that is removed when the process ends. Its path has a space, as many users' paths do. */
export function scratchFolder(name) {
  if (!root) {
    root = realpathSync(mkdtempSync(path.join(tmpdir(), 'mb test-')));
    process.once('exit', () => rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  }
  const folder = path.join(mkdtempSync(root + path.sep), name);
  mkdirSync(folder);
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
}
