import type { Measures } from '../machine/measures.ts';
import type { Runner, RunnerOptions } from './runner.ts';

/** What every kind of run accepts. */
export interface ReduceOptions extends RunnerOptions {
  readonly maxBeta?: number;
  /** Ends the run with the result `interrupted` and the figures so far. */
  readonly signal?: AbortSignal;
  /** Called some ten times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface Progress {
  readonly beta: number;
  readonly engine: 'step' | 'compiled';
}

export type LimitName = 'steps' | 'beta' | 'memory';

export function progressOf(runner: Runner): Progress {
  return { beta: runner.beta, engine: runner.engineName };
}

/** The `space` field of a result, or nothing if the run was not measured. */
export function reportedSpace(runner: Runner): { space?: Measures } {
  const peaks = runner.peaks();
  return peaks ? { space: { closures: peaks.closures, bits: peaks.bits, nodes: peaks.nodes } } : {};
}
