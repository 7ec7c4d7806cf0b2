import type { EncodedRun } from '../../encoder/encode.ts';
import type { RunResult } from '../../encoder/run.ts';
import { InputError } from '../../engine/errors.ts';
import type { Moment } from '../../engine/machine/engine.ts';
import { concerning } from '../errors.ts';
import { type Attendance, reduceMachine, reportRun } from '../machine-run.ts';
import { OutputError } from '../output.ts';
import { interruptibly } from '../progress.ts';
import type { ScheduleFlags } from '../snapshots/continuation.ts';
import { loadSnapshot } from '../snapshots/load.ts';
import { notReached, resumption } from '../snapshots/resumption.ts';
import { statusOfResult } from '../status.ts';
import { reduceTerm, reportEvaluation } from '../term-run.ts';

export async function resume(path: string, flags: ScheduleFlags): Promise<void> {
  const { name, snapshot } = loadSnapshot(path);
  const { program, run } = snapshot;
  if (run && flags.as)
    throw new InputError({ cause: '--as prints a term, but this is the run of a machine', remedy: 'drop it' });
  const { result } = await concerning(name, () =>
    interruptibly(async (signal, progress) => {
      const { from, space } = await resumption(snapshot, flags, { signal, progress });
      if (run) return resumeMachine(run, { ...flags, space }, { signal, progress }, from);
      const evaluation = await reduceTerm(program, { ...flags, space }, { signal, progress }, from);
      reportEvaluation(evaluation, flags);
      return evaluation;
    }),
  );
  process.exitCode = statusOfResult(result);
}

async function resumeMachine(
  run: EncodedRun,
  flags: ScheduleFlags,
  attendance: Attendance,
  from: Moment,
): Promise<RunResult> {
  const result = await reduceMachine(run, flags, attendance, from).catch((error) => {
    // Any well-formed state can be reduced, but only one that the run reaches is sure to decode later on.
    const isDecoding = error instanceof TypeError || error.name === 'Error';
    throw isDecoding && !(error instanceof OutputError) ? notReached(error.message) : error;
  });
  reportRun(result, flags);
  return result;
}
