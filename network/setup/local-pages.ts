import { existsSync, lstatSync, readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { InputError, isOnDrive, refuseMisreadLogin, urlOfBareHost, type FileReader } from '../../core/base';
import { kindOfFile } from '../../core/documents';
import { INPUT_LIMITS } from '../../core/facts';
import { decodeBytes } from '../../core/markup';
import { formWithTemplate, needsServer, runningUrlOf, PROJECT_FILE, type Project } from '../../core/project';
import { folderReader } from '../files';
import type { Caller } from './caller';

/** What an emulated phone may read: the project, and the folder of each page that the user names. */
export class LocalPages implements FileReader {
  private readonly roots = new Set<string>();
  private readonly piped = new Map<string, Uint8Array>();

  constructor(
    private readonly caller: Caller,
    private readonly project: Project | undefined,
  ) {
    if (project) this.roots.add(path.dirname(fileURLToPath(project.url)));
  }

  read(url: string): Promise<Uint8Array | undefined> {
    const piped = this.piped.get(url);
    return piped ? Promise.resolve(piped) : folderReader([...this.roots]).read(url);
  }

  /** Like `admit`. A page from a pipe stands in the working directory, where its links and images are looked for. */
  admitInput({ path: file, url, piped }: { path: string; url: string; piped?: Uint8Array }): string {
    if (!piped) return this.admit(file);
    this.roots.add(path.dirname(file));
    this.piped.set(url, piped);
    return url;
  }

  /** Opens the folder of an existing page to the phone, and returns its URL: for a template, the one that runs it. */
  admit(file: string): string {
    const page = lstatSync(file).isSymbolicLink() ? realpathSync(file) : file;
    this.roots.add(path.dirname(page));
    const url = pathToFileURL(page).href;
    const form = this.project && formWithTemplate(this.project, url);
    if (form) return form.url;
    const text = textOf(page);
    const isCode = needsServer(page, text);
    if (!isCode && kindOfFile(page, text) !== 'template') return url;
    const served = this.project && runningUrlOf(this.project, url, text);
    if (served === undefined && isCode) {
      throw new InputError(
        `${path.basename(page)} is a program, whose source a phone never sees. Give the URL that runs it, or set appUrl in ${PROJECT_FILE}.`,
      );
    }
    if (served === undefined) {
      this.caller.warn(
        `${path.basename(page)} is a template, and is shown without running it. Set appUrl and appRoot in ${PROJECT_FILE}.`,
      );
    }
    return served ?? url;
  }

  /** The argument of an `open` step: a file from the working directory, else a URL from the first page. */
  resolve(text: string, firstPage: string): string {
    const file = this.caller.resolve(text);
    if (existsSync(file) && statSync(file).isFile()) return this.admit(file);
    const url = urlOfBareHost(text) ?? text;
    refuseMisreadLogin(url);
    if (!isOnDrive(text) && URL.canParse(url, firstPage)) return new URL(url, firstPage).href;
    throw new InputError(`"${text}" is neither a file nor a URL.`);
  }
}

/** Empty for a file that cannot be read, so that loading it gives the reason. */
function textOf(file: string): string {
  try {
    const stats = statSync(file);
    return stats.isFile() && stats.size <= INPUT_LIMITS.documentBytes
      ? decodeBytes(readFileSync(file)).text
      : '';
  } catch {
    return '';
  }
}
