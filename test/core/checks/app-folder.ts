import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderReader } from '../../../network/files';
import { scratchFolder, writeFiles } from '../../support/scratch';

/** Real files, with a reader that is fenced to their folder. */
export function appFolder(contents) {
  const folder = scratchFolder('app');
  writeFiles(folder, contents);
  return {
    folder,
    files: folderReader([folder]),
    url: (name) => pathToFileURL(path.join(folder, name)).href,
  };
}
