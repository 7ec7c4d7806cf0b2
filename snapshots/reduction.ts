import { MachineReduction } from '../encoder/stepping.ts';
import { Reduction } from '../engine/run/reduction.ts';
import { Runner, type RunnerOptions } from '../engine/run/runner.ts';
import type { Snapshot } from './snapshot.ts';

export function takeSnapshot(reduction: Reduction): Snapshot {
  const { runner } = reduction;
  const run = reduction instanceof MachineReduction ? reduction.run : undefined;
  return { program: runner.program, moment: runner.moment(), run };
}

/** A reduction that goes on from `snapshot`. It is measured if the snapshot has peaks. */
export function restoreSnapshot(
  { program, moment, run }: Snapshot,
  options: Omit<RunnerOptions, 'space'> = {},
): Reduction | MachineReduction {
  const runner = new Runner(program, { ...options, space: true }, moment);
  return run ? new MachineReduction(run, runner) : new Reduction(runner);
}
