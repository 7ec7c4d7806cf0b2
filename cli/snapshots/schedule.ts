import { stepsAt } from '../../encoder/run.ts';
import type { Moment, Until } from '../../engine/machine/engine.ts';
import type { LimitName } from '../../engine/run/options.ts';
import type { Runner } from '../../engine/run/runner.ts';
import type { Observer } from '../../engine/run/slicer.ts';
import { counted, grouped } from '../../engine/text.ts';
import type { Subject } from '../../snapshots/format/write.ts';
import { warn } from '../errors.ts';
import { note } from '../output.ts';
import { continuation, type ScheduleFlags } from './continuation.ts';
import { SnapshotFolder } from './folder.ts';

export interface Ending {
  readonly result: string;
  readonly limit?: LimitName;
}

/** Saves the snapshots that the flags ask for. Give it to `drive`, and call `finish` when the run has ended. */
export class SnapshotSchedule implements Observer {
  private readonly folder: SnapshotFolder;
  /** The β counts of `--snapshot-at` that are still to come, the next one last. */
  private readonly listed: number[];
  private next: Until = {};

  constructor(
    subject: Subject,
    path: string,
    private readonly flags: ScheduleFlags,
    from: Pick<Moment, 'beta' | 'visits'> = { beta: 0, visits: 0 },
  ) {
    this.folder = new SnapshotFolder(path, subject, flags.force);
    const wanted = [...new Set(flags.snapshotAt)].sort((a, b) => b - a);
    this.listed = wanted.filter((beta) => beta >= from.beta);
    warnOfMissed(wanted.slice(this.listed.length), `starts at β ${grouped(from.beta)}`);
    this.plan(from);
  }

  due(): Until {
    return this.next;
  }

  observe(runner: Runner): void {
    this.folder.save(runner.moment());
    if (this.listed.at(-1) === runner.beta) this.listed.pop();
    this.plan(runner);
  }

  /** Saves the peak, and the last state of a run that can go on, and says what was saved. */
  finish(runner: Runner, ending: Ending): void {
    const { flags, folder, listed } = this;
    const canContinue = ending.result === 'limit' || ending.result === 'interrupted';
    const last = canContinue ? folder.save(runner.moment()) : undefined;
    if (flags.snapshotPeak && ending.result !== 'interrupted') folder.savePeak(runner.peakMoment());
    if (!canContinue) warnOfMissed(listed, `ended at β ${grouped(runner.beta)}`);
    note(`saved ${counted(folder.saved.size, 'snapshot')} in ${folder.path}`);
    if (last) note(`to continue: ${continuation(last, { ...flags, snapshotAt: listed.toReversed() }, ending.limit)}`);
  }

  private plan({ beta, visits }: Pick<Moment, 'beta' | 'visits'>): void {
    const { snapshotEvery, snapshotSteps } = this.flags;
    const multipleAfter = (count: number, interval?: number): number =>
      interval ? count - (count % interval) + interval : Infinity;
    // Machine step N ends at visit N + 1.
    this.next = {
      beta: Math.min(this.listed.at(-1) ?? Infinity, multipleAfter(beta, snapshotEvery)),
      visits: multipleAfter(stepsAt({ visits }), snapshotSteps) + 1,
    };
  }
}

function warnOfMissed(counts: readonly number[], reason: string): void {
  if (counts.length === 0) return;
  warn({ cause: `there is no snapshot at β ${counts.toReversed().join(', ')}: the run ${reason}` });
}
