import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { grouped, InputError } from '../../engine/internal.ts';
import type { PointSpec } from '../../snapshots/sweep/index.ts';
import { attended } from '../attendance.ts';
import { installedFile } from '../installed.ts';
import type { Measured, Reply, Task } from '../sweep-worker.ts';
import type { SweepFlags } from './flags.ts';

const PROGRESS_MILLISECONDS = 200;

/** Measures `specs` on worker threads, starting them in order. Returns false if Ctrl-C came first. */
export function measureAll<Spec extends PointSpec>(
  specs: readonly Spec[],
  { jobs = availableParallelism(), engine, maxSteps, maxBeta, maxMemory, snapshotDir }: SweepFlags,
  onMeasured: (spec: Spec, measured: Measured) => void,
): Promise<boolean> {
  return attended({}, async (attendance) => {
    const { signal, progress } = attendance;
    attendance.listen();
    if (specs.length === 0) return true;
    const threads = Math.min(jobs, specs.length);
    const { Tinypool } = await import('tinypool');
    const filename = pathToFileURL(installedFile('sweep-worker.js')).href;
    const pool = new Tinypool({ filename, minThreads: threads, maxThreads: threads });
    const waiting = specs.toReversed();
    const underWay = new Set<Task>();
    let done = 0;

    const work = async (): Promise<void> => {
      for (let spec = waiting.pop(); spec; spec = waiting.pop()) {
        const task: Task = {
          spec,
          options: { engine, maxSteps, maxBeta, maxMemory },
          keepsPeak: snapshotDir !== undefined,
          beta: new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT)),
        };
        underWay.add(task);
        const reply: Reply = await pool.run(task);
        underWay.delete(task);
        if ('problems' in reply) {
          const { n } = spec;
          throw new InputError(
            reply.problems.map((problem) => ({ ...problem, cause: `for n = ${n}, ${problem.cause}` })),
          );
        }
        onMeasured(spec, reply);
        done++;
      }
    };
    const timer = setInterval(() => {
      const running = [...underWay].map(({ spec, beta }) => `; n = ${spec.n} at β ${grouped(beta[0])}`);
      progress.show(`${done} of ${specs.length} points, ${progress.seconds.toFixed(0)} s${running.join('')}`);
    }, PROGRESS_MILLISECONDS);

    try {
      return await Promise.race([
        Promise.all(Array.from({ length: threads }, work)).then(() => true),
        new Promise<boolean>((resolve) => signal.addEventListener('abort', () => resolve(false))),
      ]);
    } finally {
      clearInterval(timer);
      waiting.length = 0;
      await pool.destroy();
    }
  });
}
