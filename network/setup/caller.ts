import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { FileNote } from '../../core/config';

/** Whoever has asked for the work: the command, or a program that uses the library. */
export abstract class Caller {
  /** Relative paths start at `cwd`. */
  constructor(private readonly cwd: string) {}

  abstract warn(warning: string | FileNote): void;

  /** No, wherever there is nobody to ask. */
  abstract confirm(question: string): Promise<boolean>;

  resolve(file: string): string {
    return path.resolve(this.cwd, file);
  }

  urlOf(file: string): string {
    return pathToFileURL(this.resolve(file)).href;
  }

  /** Of the working directory, with its final slash. */
  get folderUrl(): string {
    return pathToFileURL(path.join(this.resolve('.'), path.sep)).href;
  }
}
