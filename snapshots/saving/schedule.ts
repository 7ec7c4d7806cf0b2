import { stepsAt } from '../../encoder/encode.ts';
import type { Moment, Until } from '../../engine/machine/engine.ts';
import { follows } from '../../engine/machine/program.ts';
import type { Observer, Runner } from '../../engine/run/runner.ts';
import type { Slicer } from '../../engine/run/slicer.ts';

/** When to save, as the flags of the same names say. */
export interface SavingPlan {
  readonly snapshotAt?: readonly number[];
  readonly snapshotEvery?: number;
  readonly snapshotSteps?: number;
}

/** Where the snapshots of one run go. The first two methods return the name that they saved under. */
export interface SnapshotStore {
  save(moment: Moment): string;
  savePeak(moment: Moment): string;
  /** Keeps an earlier moment with a snapshot, to spare whoever opens that a replay. */
  attach(name: string, earlier: Moment): void;
}

/** Saves the snapshots of a plan, as an observer of the run. */
export class SnapshotSchedule implements Observer {
  /** The β counts of the plan that lie before the start of the run. */
  readonly missed: readonly number[];
  /** Those that are still to come, the next one last. */
  private readonly listed: number[];
  private next: Until = {};

  constructor(
    private readonly store: SnapshotStore,
    private readonly plan: SavingPlan,
    from: Pick<Moment, 'beta' | 'visits'> = { beta: 0, visits: 0 },
  ) {
    const wanted = [...new Set(plan.snapshotAt)].sort((a, b) => b - a);
    this.listed = wanted.filter((beta) => beta >= from.beta);
    this.missed = wanted.slice(this.listed.length).reverse();
    this.planFrom(from);
  }

  get remaining(): number[] {
    return this.listed.toReversed();
  }

  due(): Until {
    return this.next;
  }

  observe(runner: Runner): void {
    this.store.save(runner.moment());
    if (this.listed.at(-1) === runner.beta) this.listed.pop();
    this.planFrom(runner);
  }

  /** Saves the state of a run that can go on. Within a machine step, the step's start goes with it. */
  async saveLast(runner: Runner, slicer: Slicer): Promise<string> {
    const { program, visits } = runner;
    const isMidStep = visits > 0 && !follows(program, runner.state(), program.counted);
    const name = this.store.save(runner.moment());
    const stepStart = isMidStep ? await runner.recall({ visits }, slicer) : undefined;
    if (stepStart) this.store.attach(name, stepStart);
    return name;
  }

  /** Saves the states on either side of the peak, and says whether it got to. The run must be measured. */
  async savePeak(runner: Runner, slicer: Slicer): Promise<boolean> {
    const around = runner.aroundPeak();
    const before = await runner.recall(around.before, slicer);
    const after = before && (await runner.recall(around.after, slicer));
    if (before && after) this.store.attach(this.store.savePeak(after), before);
    return after !== undefined;
  }

  private planFrom({ beta, visits }: Pick<Moment, 'beta' | 'visits'>): void {
    const { snapshotEvery, snapshotSteps } = this.plan;
    const multipleAfter = (count: number, interval?: number): number =>
      interval ? count - (count % interval) + interval : Infinity;
    // Machine step N ends at visit N + 1.
    this.next = {
      beta: Math.min(this.listed.at(-1) ?? Infinity, multipleAfter(beta, snapshotEvery)),
      visits: multipleAfter(stepsAt({ visits }), snapshotSteps) + 1,
    };
  }
}
