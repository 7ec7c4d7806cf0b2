// What `run` and `resume` share: reducing an encoded machine under the run's flags, and reporting the result.
import {
  describeConfiguration,
  type EncodedRun,
  MachineRun,
  type RunResult,
  type Step,
  stepsAt,
} from '../../encoder/internal.ts';
import { counted, grouped, type Moment, type Position } from '../../engine/internal.ts';
import type { JsonFlag, RunFlags } from '../flags.ts';
import type { InterruptOptions, Interrupts } from '../host/interrupts.ts';
import { print, printJson } from '../host/output.ts';
import { configurationJson } from '../reports/configuration-json.ts';
import { describeProfile } from '../reports/profile.ts';
import { describeRun } from '../reports/run.ts';
import { type SnapshotFlags, savingFor } from '../snapshots/flags.ts';

/** The moment that a resumed run starts from, and an earlier one that was saved with it. */
export interface Resumed {
  readonly from?: Moment;
  readonly earlier?: Moment;
}

/** What Ctrl-C and the progress line do in a run of a machine or a term under these flags. */
export function interruptOptionsFor(flags: RunFlags & SnapshotFlags): InterruptOptions {
  const countsNodes = (flags.space || flags.snapshotPeak) && flags.nodes !== false && flags.engine === 'auto';
  return {
    saves: flags.snapshotDir !== undefined,
    describe: describeProgress,
    advice: ({ engine }: Position) =>
      countsNodes && engine === 'step' && !flags.trace && !flags.check
        ? 'only the slowest engine counts nodes; with --no-nodes, closures and bits come many times sooner'
        : undefined,
  };
}

export async function reduceMachine(
  run: EncodedRun,
  flags: RunFlags & SnapshotFlags & JsonFlag,
  { slicer, progress }: Interrupts,
  { from, earlier }: Resumed = {},
): Promise<RunResult> {
  const saving = await savingFor({ program: run.program, run }, flags, from);
  const onStep = flags.trace ? (step: Step): void => printStep(step, flags) : undefined;
  const machineRun = new MachineRun(run, { ...flags, space: flags.space || flags.snapshotPeak, onStep }, from);
  if (earlier) machineRun.runner.remember(earlier);
  const result = await machineRun.finish(slicer, saving && [saving.schedule]);
  await saving?.finish(machineRun.runner, result, slicer);
  progress.clear();
  return result;
}

function describeProgress(position: Position): string {
  return `${position.visits > 0 ? `${counted(stepsAt(position), 'step')}, ` : ''}${counted(position.beta, 'β-step')}`;
}

export function reportRun(result: RunResult, { json }: JsonFlag): void {
  if (json) printJson(result);
  else print(...describeRun(result), ...(result.profile ? ['', ...describeProfile(result.profile)] : []));
}

function printStep({ steps, beta, configuration }: Step, { json }: JsonFlag): void {
  if (json) printJson({ steps, beta, ...configurationJson(configuration) });
  else print(`${grouped(steps).padStart(6)}  β ${grouped(beta).padEnd(9)} ${describeConfiguration(configuration)}`);
}
