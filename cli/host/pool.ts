import { pathToFileURL } from 'node:url';
import type { Tinypool } from 'tinypool';
import type { Failed, Measured, Task, Workers } from '../../snapshots/sweep/index.ts';
import { installedFile } from './installed.ts';
import { THREAD_CODE_MB } from './memory.ts';

/** Threads that measure points. One that dies or is stopped is replaced. */
export class Pool implements Workers {
  private readonly progress = new WeakMap<Task, Float64Array>();

  private constructor(
    readonly jobs: number,
    private readonly threads: Tinypool,
  ) {}

  static async start(jobs: number): Promise<Pool> {
    // It is an ES module, which the command line's bundle cannot `require` before Node 20.19.
    const { Tinypool } = await import('tinypool');
    const filename = pathToFileURL(installedFile('sweep-worker.js')).href;
    const resourceLimits = { codeRangeSizeMb: THREAD_CODE_MB };
    const threads = new Tinypool({ filename, minThreads: 0, maxThreads: jobs, idleTimeout: 1000, resourceLimits });
    return new Pool(jobs, threads);
  }

  async measure(task: Task, signal: AbortSignal): Promise<Measured | Failed | undefined> {
    const beta = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT));
    this.progress.set(task, beta);
    try {
      return await this.threads.run({ task, beta }, { signal });
    } catch (error) {
      if (signal.aborted) return undefined;
      const { message } = error as Error;
      const remedy = /memory|allocation/i.test(message)
        ? 'use smaller sizes or fewer --jobs, or allow more memory'
        : 'this is a fault in graphrun: please report it';
      return { problems: [{ cause: `the thread failed: ${message}`, remedy }] };
    }
  }

  betaOf(task: Task): number {
    return this.progress.get(task)?.[0] ?? 0;
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }
}
