import type { Disk } from '../core/base';

/** What the process that runs the server gives it. */
export interface Host {
  readonly disk: Disk;
  /** The folder in which the extension or the package is installed. It ends in `/`. */
  readonly installUrl: string;
}
