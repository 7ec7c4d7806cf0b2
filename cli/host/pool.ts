import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../engine/internal.ts';
import type { Failed, Measured, Task, Workers } from '../../snapshots/sweep/index.ts';
import { installedFile } from './installed.ts';
import { THREAD_CODE_MB } from './memory.ts';

/** What a thread is sent. It answers with what `measurePoint` gives. */
export interface Job {
  readonly task: Task;
  /** One shared cell, for the β-steps so far. */
  readonly beta: Float64Array;
}

/** The files that the process, and each thread, may have open. A thread opens all its modules at once as it starts. */
const OPEN_FILES = { process: 64, thread: 48 };

/** How many threads `ulimit -n` leaves room for. */
export function roomForThreads(): number {
  try {
    const most = Number(/^Max open files +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1] ?? Infinity);
    return Math.max(1, Math.floor((most - OPEN_FILES.process) / OPEN_FILES.thread));
  } catch {
    // Only Linux has that file.
    return Infinity;
  }
}

/** A thread that runs a built file, with no more room for code than memory.ts counts on. */
export function startThread(file: string, workerData?: unknown): Worker {
  return new Worker(installedFile(file), { workerData, resourceLimits: { codeRangeSizeMb: THREAD_CODE_MB } });
}

/** Threads that measure points, one for each task under way. One that dies or is stopped is replaced. */
export class Pool implements Workers {
  private readonly progress = new WeakMap<Task, Float64Array>();
  private readonly threads = new Set<Worker>();
  private readonly idle = new Set<Worker>();

  constructor(readonly jobs: number) {}

  async measure(task: Task, signal: AbortSignal): Promise<Measured | Failed | undefined> {
    const beta = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT));
    this.progress.set(task, beta);
    try {
      const [thread = this.start()] = this.idle;
      this.idle.delete(thread);
      const reply = await replyOf(thread, { task, beta }, signal);
      if (reply) this.idle.add(thread);
      else void thread.terminate();
      return reply;
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      if (/EMFILE|ENFILE|EAGAIN|ERR_WORKER_INIT_FAILED/.test(`${code} ${message}`)) {
        const remedy = 'use fewer --jobs, or allow more open files and processes with ulimit -n and ulimit -u';
        throw new InputError({ cause: `the system refused a thread: ${message}`, remedy });
      }
      const remedy = /memory|allocation/i.test(message)
        ? 'use smaller sizes or fewer --jobs, or allow more memory'
        : 'this is a fault in graphrun: please report it';
      return { problems: [{ cause: `the thread failed: ${message}`, remedy }] };
    }
  }

  betaOf(task: Task): number {
    return this.progress.get(task)?.[0] ?? 0;
  }

  async close(): Promise<void> {
    await Promise.all([...this.threads].map((thread) => thread.terminate()));
  }

  private start(): Worker {
    const thread = startThread('sweep-worker.js');
    const forget = (): void => {
      this.threads.delete(thread);
      this.idle.delete(thread);
    };
    // An error that nothing listens for would end the process, and one may come while a thread is idle or ending.
    this.threads.add(thread.on('error', forget).on('exit', forget));
    return thread;
  }
}

/** Nothing if `signal` comes first. */
function replyOf(thread: Worker, job: Job, signal: AbortSignal): Promise<Measured | Failed | undefined> {
  return new Promise((resolve, reject) => {
    const onExit = (): void => reject(new Error('it ended with no reply'));
    const onReply = (reply?: Measured | Failed): void => {
      thread.off('error', reject).off('exit', onExit);
      resolve(reply);
    };
    signal.addEventListener('abort', () => onReply());
    thread.once('message', onReply).once('error', reject).once('exit', onExit).postMessage(job);
  });
}
