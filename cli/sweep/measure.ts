// A sweep that is run here: its threads, its files, and what it says while it works.
import { availableParallelism } from 'node:os';
import { counted, grouped } from '../../engine/internal.ts';
import { type Findings, type Plan, runSweep, type ScheduleStatus } from '../../snapshots/sweep/index.ts';
import { interruptibly } from '../host/interrupts.ts';
import { shareMemory } from '../host/memory.ts';
import { note } from '../host/output.ts';
import { Pool } from '../host/pool.ts';
import type { SweepFlags } from './flags.ts';
import { PeakFolder } from './peak-folder.ts';
import { ResultLog } from './result-files.ts';

const HINT_SECONDS = 3;

/** `flags.maxMemory` is absent unless the user gave it. */
export async function measureSweep(plan: Plan, flags: SweepFlags): Promise<Findings> {
  const { out, snapshotDir } = flags;
  const results = out === undefined ? undefined : new ResultLog(out);
  const peaks = snapshotDir === undefined ? undefined : new PeakFolder(snapshotDir, plan.tasks, flags.force);
  const wanted = Math.min(flags.jobs ?? availableParallelism(), plan.tasks.length);
  const { jobs, maxMemory } = shareMemory(wanted, flags.maxMemory);
  if (flags.jobs && jobs < wanted) note(`the cap on memory leaves room for ${counted(jobs, 'job')} at once`);
  const tasks = plan.tasks.map((task) => ({ ...task, options: { ...task.options, maxMemory } }));
  const workers = await Pool.start(jobs);

  return interruptibly({}, async (interrupts) => {
    const { signal, progress } = interrupts;
    let hasHinted = false;
    const onStatus = ({ running, unfinished, isStalled }: ScheduleStatus): void => {
      if (isStalled && !hasHinted && progress.seconds > HINT_SECONDS) {
        hasHinted = true;
        progress.clear();
        note(...hint([...new Set(unfinished.map(({ n }) => n))], flags));
      }
      const places = running.map((task) => `; n = ${task.n} at β ${grouped(workers.betaOf(task))}`).join('');
      progress.show(
        `${tasks.length - unfinished.length} of ${tasks.length} points, ${progress.seconds.toFixed(0)} s${places}`,
      );
    };
    const onSkipped = (count: number): void =>
      note(`${out} has ${count} of the ${counted(tasks.length, 'point')} already`);
    interrupts.listen();
    try {
      return await runSweep({ ...plan, tasks }, { workers, results, peaks, signal, onStatus, onSkipped });
    } finally {
      await workers.close();
    }
  });
}

function hint(sizes: readonly number[], { maxSteps, maxBeta, engine, nodes, without, ablate }: SweepFlags): string[] {
  const isEndless = maxSteps === undefined && maxBeta === undefined;
  const countsNodes = engine === 'auto' && nodes !== false && !without && !ablate;
  return [
    `hint: only n = ${sizes.join(', ')} ${sizes.length > 1 ? 'are' : 'is'} still to end; Ctrl-C reports the other sizes`,
    ...(isEndless ? ['  if the machine may never stop, cut it short with --max-steps'] : []),
    ...(countsNodes ? ['  if it is only slow, --no-nodes is many times faster'] : []),
  ];
}
