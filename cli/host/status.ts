export const FINISHED = 0;
/** Snapshots differ, the claim is violated, or a check or a test disagrees. */
export const MISMATCH = 1;
export const BAD_INPUT = 2;
export const NO_VERDICT = 3;
/** A fault in graphrun itself: EX_SOFTWARE of sysexits.h. */
export const FAULT = 70;
export const INTERRUPTED = 130;

/** Of several statuses the highest counts, so that an interruption is never hidden. */
export function setStatus(status: number): void {
  if (status > Number(process.exitCode ?? FINISHED)) process.exitCode = status;
}

/** The exit status for the `result` field of a run or an evaluation. */
export function statusOfResult(result: string): number {
  if (result === 'interrupted') return INTERRUPTED;
  return result === 'limit' || result === 'loops' ? NO_VERDICT : FINISHED;
}
