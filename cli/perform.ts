import type { ExitStatus } from './exit-status';
import type { Terminal } from './terminal';

/** Runs a subcommand. Each imports its code only then, so that none pays for the start-up of another. */
export type Perform = (work: (terminal: Terminal) => Promise<ExitStatus>) => Promise<void>;
