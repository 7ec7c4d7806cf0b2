import { type EncodedRun, encodeRun } from '../../encoder/encode.ts';
import type { Encoding } from '../../encoder/layout.ts';
import type { Machine, Verdict } from '../../encoder/machine.ts';
import { expandPattern } from '../../encoder/pattern.ts';
import { MachineRun, type RunOptions } from '../../encoder/run.ts';
import type { Measures } from '../../engine/machine/measures.ts';
import type { LimitName } from '../../engine/run/ending.ts';
import { Slicer } from '../../engine/run/slicer.ts';
import { graphBytes } from '../format/index.ts';
import type { Snapshot } from '../snapshot.ts';

/** The run of a machine on one size of a pattern. */
export interface Point extends Measures {
  readonly n: number;
  /** The number of symbols in the word. */
  readonly length: number;
  readonly result: Verdict | 'limit' | 'loops';
  readonly limit?: LimitName;
  readonly steps: number;
  readonly cells: number;
  readonly beta: number;
  readonly bytes: number;
}

/** Which run a point is. */
export interface PointSpec {
  readonly machine: Machine;
  readonly pattern: string;
  readonly n: number;
  readonly seed?: number;
  readonly encoding?: Encoding;
}

export type PointOptions = Pick<RunOptions, 'engine' | 'maxSteps' | 'maxBeta' | 'maxMemory' | 'nodes'>;

/** Whether the machine stopped, so that the figures are those of a whole run. */
export const isComplete = ({ result }: Point): boolean => result !== 'limit' && result !== 'loops';

export function encodePoint({ machine, pattern, n, seed, encoding }: PointSpec): EncodedRun {
  return encodeRun(machine, expandPattern(pattern, { n, seed }), encoding);
}

/** Reduces one point. `peak` is the state whose size `bytes` gives. */
export async function measurePoint(
  spec: PointSpec,
  options: PointOptions = {},
  slicer = new Slicer(),
): Promise<{ point: Point; peak: Snapshot }> {
  const run = encodePoint(spec);
  const machineRun = new MachineRun(run, { ...options, space: true });
  const { result, limit, steps, cells, beta, space } = await machineRun.finish(slicer);
  const { runner } = machineRun;
  const moment = await runner.recall(runner.aroundPeak().after, slicer);
  if (result === 'interrupted' || !space || !moment) throw new Error('a point was not measured to its end');
  const bytes = graphBytes(run.program, moment.state);
  return {
    point: { n: spec.n, length: run.word.symbols.length, result, limit, steps, cells, beta, ...space, bytes },
    peak: { program: run.program, moment, run },
  };
}
