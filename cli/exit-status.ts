/** Ordered, so that the worse of two is the larger. */
export const EXIT = {
  fine: 0,
  /** Errors were found, or the operation failed. */
  failed: 1,
  /** Wrong usage, or input that cannot be read. */
  unusable: 2,
} as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];
