import { InputError } from '../../engine/errors.ts';
import type { Moment } from '../../engine/machine/engine.ts';
import { sameState } from '../../engine/machine/state.ts';
import { Runner } from '../../engine/run/runner.ts';
import { drive } from '../../engine/run/slicer.ts';
import { grouped } from '../../engine/text.ts';
import type { Snapshot } from '../../snapshots/snapshot.ts';
import type { Attendance } from '../machine-run.ts';
import { note } from '../output.ts';
import type { ScheduleFlags } from './continuation.ts';

/**
 * The moment to go on from, and whether to measure. A run that was measured stays so. One that was
 * not is measured from its start, since peaks over a part of a run would be wrong for the whole.
 */
export async function resumption(
  { program, moment }: Snapshot,
  flags: ScheduleFlags,
  { signal, progress }: Attendance,
): Promise<{ from: Moment; space: boolean }> {
  const isMeasured = moment.peaks !== undefined;
  if (isMeasured || !(flags.space || flags.snapshotPeak)) return { from: moment, space: isMeasured };
  note(`the snapshot has no peaks, so its first ${grouped(moment.beta)} β-steps are measured again`);
  const runner = new Runner(program, { engine: flags.engine, maxMemory: flags.maxMemory, space: true });
  const onSlice = (): void => progress.show(`measuring again: β ${grouped(runner.beta)} of ${grouped(moment.beta)}`);
  let stop: string;
  do stop = await drive(runner, { until: { beta: moment.beta }, signal, onSlice });
  while (stop === 'breakpoint' || stop === 'loops');
  progress.clear();
  // The saved moment is then still the furthest that is known.
  if (stop === 'aborted') return { from: moment, space: false };
  if (stop === 'memory') throw new InputError({ cause: 'measuring ran out of memory', remedy: 'raise --max-memory' });
  if (!sameState(runner.state(), moment.state)) throw notReached(`its state at β ${grouped(moment.beta)} is another`);
  return { from: runner.moment(), space: true };
}

export function notReached(evidence: string): InputError {
  return new InputError({
    cause: `the saved state is not one that the run reaches: ${evidence}`,
    remedy: 'the file was altered; use another snapshot, or start the run again',
  });
}
