import type { AccessOptions } from '../../network/remote/recipients';

export interface AccessFlags extends AccessOptions {
  /** In seconds. */
  readonly timeout: number;
  readonly ca?: readonly string[];
  readonly json?: boolean;
}
