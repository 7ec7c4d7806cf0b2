// The thread that measures the points of `graphrun space`. An error ends it, and the pool hears of that.
import { parentPort } from 'node:worker_threads';
import { Slicer } from '../../engine/internal.ts';
import { measurePoint } from '../../snapshots/sweep/index.ts';
import type { Job } from '../host/pool.ts';

parentPort?.on('message', async ({ task, beta }: Job) => {
  parentPort?.postMessage(await measurePoint(task, new Slicer(undefined, (now) => void beta.fill(now.beta))));
});
