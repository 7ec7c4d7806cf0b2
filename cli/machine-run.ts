// What `run` and `resume` share: reducing an encoded machine under the run's flags, and reporting the result.
import { describeConfiguration } from '../encoder/configuration.ts';
import type { EncodedRun } from '../encoder/encode.ts';
import { MachineRun, type RunResult, type Step } from '../encoder/run.ts';
import type { Moment } from '../engine/machine/engine.ts';
import { counted, grouped } from '../engine/text.ts';
import { configurationJson } from './configuration-json.ts';
import type { JsonFlag, RunFlags, SnapshotFlags } from './flags.ts';
import { print, printJson } from './output.ts';
import type { ProgressLine } from './progress.ts';
import { describeRun } from './report.ts';
import { snapshotScheduleFor } from './snapshots/flags.ts';

export interface Attendance {
  readonly signal: AbortSignal;
  readonly progress: ProgressLine;
}

export async function reduceMachine(
  run: EncodedRun,
  flags: RunFlags & SnapshotFlags & JsonFlag,
  { signal, progress }: Attendance,
  from?: Moment,
): Promise<RunResult> {
  const schedule = await snapshotScheduleFor({ program: run.program, run }, flags, from);
  const machineRun = new MachineRun(
    run,
    {
      ...flags,
      space: flags.space || flags.snapshotPeak,
      signal,
      onStep: flags.trace ? (step) => printStep(step, flags) : undefined,
      onProgress: ({ steps, beta, engine }) =>
        progress.show(
          `${counted(steps, 'step')}, ${counted(beta, 'β-step')}, ${progress.seconds.toFixed(0)} s (${engine})`,
        ),
    },
    from,
  );
  const result = await machineRun.finish(schedule && [schedule]);
  progress.clear();
  schedule?.finish(machineRun.runner, result);
  return result;
}

export function reportRun(result: RunResult, { json }: JsonFlag): void {
  if (json) printJson(result);
  else print(...describeRun(result));
}

function printStep({ steps, beta, configuration }: Step, { json }: JsonFlag): void {
  if (json) printJson({ steps, beta, ...configurationJson(configuration) });
  else print(`${grouped(steps).padStart(6)}  β ${grouped(beta).padEnd(9)} ${describeConfiguration(configuration)}`);
}
