// The thread that measures a point of `graphrun space`.
import { InputError, type Problem, Slicer } from '../engine/internal.ts';
import { encodeSnapshot } from '../snapshots/internal.ts';
import { measurePoint, type Point, type PointOptions, type PointSpec } from '../snapshots/sweep/index.ts';

export interface Task {
  readonly spec: PointSpec;
  readonly options: PointOptions;
  readonly keepsPeak: boolean;
  /** One shared cell, for the β-steps so far. */
  readonly beta: Float64Array;
}

export interface Measured {
  readonly point: Point;
  readonly snapshot?: Uint8Array;
}

/** An error loses its class between threads, so an `InputError` travels as data. */
export type Reply = Measured | { readonly problems: readonly Problem[] };

export default async function measure({ spec, options, keepsPeak, beta }: Task): Promise<Reply> {
  try {
    const { point, peak } = await measurePoint(spec, options, new Slicer(undefined, (now) => void beta.fill(now.beta)));
    return { point, snapshot: keepsPeak ? encodeSnapshot(peak) : undefined };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}
