// A sweep from its plan to its findings. Threads and files are the caller's.
import { MACHINE, type Machine } from '../../../encoder/machine.ts';
import { RUN_OPTIONS } from '../../../encoder/run.ts';
import {
  CALLBACK,
  COUNT,
  checkArgument,
  checkOptions,
  type Expectations,
  FLAG,
  listOf,
  TEXT,
} from '../../../engine/arguments.ts';
import { Slicer } from '../../../engine/run/slicer.ts';
import { pointRecord, type SweepPoint } from '../judge/analysis.ts';
import type { Point } from '../point.ts';
import { type Failure, type Findings, findingsOf, reportOf, type SweepReport } from '../report.ts';
import type { Variant } from '../variant.ts';
import { type Measured, measurePoint, type Task } from './measure.ts';
import { type Plan, type PlanOptions, planSweep } from './plan.ts';
import type { Result } from './result-file.ts';
import { ResultSet } from './result-set.ts';
import { measureAll, type ScheduleEvents, type Workers } from './schedule.ts';

/** A file of results, which only grows. */
export interface ResultStore {
  readonly earlier: readonly Result[];
  append(result: Result): void;
}

/** A place for the snapshots of each point's peak. */
export interface PeakStore {
  holds(task: Task): boolean;
  save(task: Task, peak: NonNullable<Measured['peak']>): void;
}

export interface Host extends Pick<ScheduleEvents, 'signal' | 'onStatus'> {
  readonly workers: Workers;
  readonly results?: ResultStore;
  readonly peaks?: PeakStore;
  /** Told how many points need not run, since `results` has them. */
  onSkipped?(count: number): void;
  onPoint?(point: SweepPoint, variant: Variant): void;
}

export async function runSweep({ subject, variants, sizes, tasks }: Plan, host: Host): Promise<Findings> {
  const results = ResultSet.toExtend(subject, host.results?.earlier ?? [], variants);
  const pending = tasks
    .filter((task) => !serves(results.point(task.variant, task.n), task) || host.peaks?.holds(task) === false)
    .map((task) => ({ ...task, keepsPeak: host.peaks !== undefined }));
  if (pending.length < tasks.length) host.onSkipped?.(tasks.length - pending.length);

  const failures: Failure[] = [];
  const left = await measureAll(pending, host.workers, {
    signal: host.signal,
    onStatus: host.onStatus,
    onReply(task, reply) {
      const { variant, n } = task;
      if (!('point' in reply)) {
        failures.push({ ...reply, variant, n });
        return;
      }
      const result = { subject, variant, point: reply.point };
      if (results.add(result)) host.results?.append(result);
      if (reply.peak) host.peaks?.save(task, reply.peak);
      host.onPoint?.(pointRecord(reply.point), variant);
    },
  });
  const findings = findingsOf(
    results,
    variants,
    sizes,
    failures.toSorted((a, b) => a.n - b.n),
  );
  return left.length > 0 ? { ...findings, unfinished: [...new Set(left.map(({ n }) => n))] } : findings;
}

/** Whether a saved point tells all that `task` would. */
function serves(saved: Point | undefined, { options }: Task): boolean {
  const { engine, nodes, maxSteps = Infinity, maxBeta = Infinity } = options;
  if (!saved) return false;
  if (saved.result === 'limit') return saved.steps >= maxSteps || saved.beta >= maxBeta;
  return saved.nodes !== null || engine !== 'step' || nodes === false;
}

export interface SweepOptions extends PlanOptions {
  /** Ends the sweep with the points so far. */
  readonly signal?: AbortSignal;
  /** Called as each point ends. */
  readonly onPoint?: (point: SweepPoint, variant: Variant) => void;
}

/** Runs `machine` on the words of `pattern` at growing sizes, finds the law of its space, and judges the claim. */
export async function sweepMachine(
  machine: Machine,
  pattern: string,
  options: SweepOptions = {},
): Promise<SweepReport> {
  checkArgument('the machine', machine, MACHINE);
  checkArgument('the pattern', pattern, TEXT);
  checkOptions(options, sweepOptions());
  const { signal, onPoint } = options;
  return reportOf(
    await runSweep(await planSweep(machine, pattern, options), { workers: thisThread(), signal, onPoint }),
  );
}

function thisThread(): Workers {
  let beta = 0;
  return {
    jobs: 1,
    betaOf: () => beta,
    measure(task, signal) {
      beta = 0;
      return measurePoint(
        task,
        new Slicer(signal, (now) => {
          beta = now.beta;
        }),
      );
    },
  };
}

function sweepOptions(): Expectations<SweepOptions> {
  const { encoding, without, engine, nodes, maxSteps, maxBeta, maxMemory, signal } = RUN_OPTIONS;
  return {
    ...{ encoding, without, engine, nodes, maxSteps, maxBeta, maxMemory, signal },
    sizes: {
      description: 'an array of whole numbers, and not an empty one',
      holds: (value) => listOf(COUNT).holds(value) && (value as number[]).length > 0,
    },
    seed: COUNT,
    samples: { description: 'a whole number, from 1 up', holds: (value) => COUNT.holds(value) && value !== 0 },
    all: FLAG,
    compare: FLAG,
    ablate: FLAG,
    term: TEXT,
    termName: TEXT,
    onWarning: CALLBACK,
    onPoint: CALLBACK,
  };
}
