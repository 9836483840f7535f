export const EXIT = {
  ok: 0,
  /** A case was WA, TLE, RE or MLE, or the gate did not pass. */
  failed: 1,
  /** Bad usage or bad input, or nothing could be compared. */
  badInput: 2,
  interrupted: 130,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];
