import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { FileReader } from '../core/base';
import {
  findProject,
  isPublicName,
  isPublicPath,
  localForms,
  PAGE_TYPE,
  publicType,
  type Refusal,
} from '../core/project';
import { disk, folderReader } from './files';

export interface ServedFile {
  readonly type: string;
  readonly bytes: Uint8Array;
}

/** What an editor holds for a file, when that differs from the disk. */
type UnsavedFiles = (url: string) => PromiseLike<Uint8Array> | undefined;

const INDEX_FILES = ['index.xhtml', 'index.html', 'index.htm'];
const MISSING = { refusal: 'There is no such file.' };
const HIDDEN = { refusal: 'Hidden files, and paths that leave the folder, are not served.' };
const OTHER_TYPE = { refusal: 'Only pages, URI lists, pictures and sounds are served.' };

/** The public part of one folder. Its methods reject with an `InputError` for a file that cannot be used. */
export class AppFolder {
  constructor(
    readonly root: string,
    private readonly unsaved: UnsavedFiles = () => undefined,
  ) {}

  /** The answer of one of the project's `forms`, if the path is that of a form. */
  async form(names: readonly string[], query: string, posted?: string): Promise<ServedFile | undefined> {
    if (!names.every(isPublicName)) return undefined;
    const project = await findProject(this.urlOf(names.length > 0 ? names : [path.sep]), this.projectFiles());
    if (!project) return undefined;
    const files = this.readerOf(fileURLToPath(new URL('.', project.url)));
    const bytes = await localForms(project, files)(this.urlOf(names) + query, posted);
    return bytes && { type: `${PAGE_TYPE}; charset=utf-8`, bytes };
  }

  async index(names: readonly string[]): Promise<ServedFile | Refusal> {
    for (const name of INDEX_FILES) {
      const found = await this.file([...names, name]);
      if (found !== MISSING) return found;
    }
    return { refusal: `The folder has none of ${INDEX_FILES.join(', ')}.` };
  }

  async file(names: readonly string[]): Promise<ServedFile | Refusal> {
    if (!names.every(isPublicName)) return HIDDEN;
    if (!isPublicPath(names)) return OTHER_TYPE;
    const real = await realpath(path.join(this.root, ...names)).catch(() => undefined);
    if (real === undefined) return MISSING;
    // A link with a harmless name may lead to anything, so its target has to pass as well.
    const target = path.relative(await realpath(this.root), real).split(path.sep);
    if (!isPublicPath(target)) return { refusal: 'It is a link to something that is not served.' };
    const bytes = await this.readerOf(this.root).read(this.urlOf(names));
    if (!bytes) return MISSING;
    const type = publicType(names, bytes);
    return typeof type === 'string' ? { type, bytes } : type;
  }

  /** The project file may lie above the folder, but not behind a link that leads out of it. */
  private projectFiles(): FileReader {
    const inside = this.urlOf([path.sep]);
    return {
      read: (url) =>
        url.startsWith(inside)
          ? folderReader([this.root])
              .read(url)
              .catch(() => undefined)
          : disk.anywhere.read(url),
    };
  }

  private urlOf(names: readonly string[]): string {
    return pathToFileURL(path.join(this.root, ...names)).href;
  }

  private readerOf(folder: string): FileReader {
    return {
      read: async (url) => {
        // Reading the disk first also decides whether the file may be read at all.
        const saved = await folderReader([folder]).read(url);
        return saved && (this.unsaved(url) ?? saved);
      },
    };
  }
}
