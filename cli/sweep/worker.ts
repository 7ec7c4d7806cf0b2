// The thread that measures a point of `graphrun space`.
import { Slicer } from '../../engine/internal.ts';
import { measurePoint, type Task } from '../../snapshots/sweep/index.ts';

export interface Job {
  readonly task: Task;
  /** One shared cell, for the β-steps so far. */
  readonly beta: Float64Array;
}

export default function measure({ task, beta }: Job): ReturnType<typeof measurePoint> {
  return measurePoint(task, new Slicer(undefined, (now) => void beta.fill(now.beta)));
}
