import { existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../core/errors';
import type { FileReader } from '../core/ports';
import { folderReader } from '../network/files';
import type { Terminal } from './terminal';

/** What an emulated phone may read: the project, and the folder of each page that the user names. */
export class LocalPages implements FileReader {
  private readonly roots = new Set<string>();

  constructor(
    private readonly terminal: Terminal,
    projectFolder: string | undefined,
  ) {
    if (projectFolder !== undefined) this.roots.add(projectFolder);
  }

  read(url: string): Promise<Uint8Array | undefined> {
    return folderReader([...this.roots]).read(url);
  }

  /** Opens the folder of an existing page to the phone, and returns the page's URL. */
  admit(file: string): string {
    const page = lstatSync(file).isSymbolicLink() ? realpathSync(file) : file;
    this.roots.add(path.dirname(page));
    return pathToFileURL(page).href;
  }

  /** The argument of an `open` step: a file from the working directory, else a URL from the first page. */
  resolve(text: string, firstPage: string): string {
    const file = this.terminal.resolve(text);
    if (existsSync(file) && statSync(file).isFile()) return this.admit(file);
    if (URL.canParse(text, firstPage)) return new URL(text, firstPage).href;
    throw new InputError(`"${text}" is neither a file nor a URL.`);
  }
}
