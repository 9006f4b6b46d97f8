import { isConfigName } from '../../documents/file-names';
import type { FolderEntry, FolderReader } from '../../base/ports';

/**
 * Reads each folder and each configuration file once in a run over many files. Hundreds of master files may list one
 * file, whose parse is reused for as long as its bytes are the same object.
 */
export class RunCache {
  private readonly contents = new Map<string, Promise<Uint8Array | undefined>>();
  private readonly listings = new Map<string, Promise<FolderEntry[]>>();

  /** `scope` tells readers apart that may not see the same files. */
  through(files: FolderReader, scope: string): FolderReader {
    return {
      read: (url) =>
        isConfigName(url) ? recall(this.contents, `${scope} ${url}`, () => files.read(url)) : files.read(url),
      list: (url) => recall(this.listings, `${scope} ${url}`, () => files.list(url)),
    };
  }

  /** For when a file has been written. */
  forget(): void {
    this.contents.clear();
  }
}

function recall<T>(known: Map<string, T>, key: string, ask: () => T): T {
  const answer = known.get(key) ?? ask();
  known.set(key, answer);
  return answer;
}
