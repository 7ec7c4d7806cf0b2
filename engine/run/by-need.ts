// Runs of the machine in need/: its options, and its weak head and full normal forms.
import { OutOfMemory } from '../errors.ts';
import type { Stop } from '../kam/engine.ts';
import type { Program } from '../kam/program.ts';
import { MEGABYTE, memoryBudget } from '../limits.ts';
import { Evaluator } from '../need/evaluator.ts';
import { Normaliser } from '../need/normalise.ts';
import { readBack } from '../need/read-back.ts';
import type { Term, TermStore } from '../term/store.ts';
import type { ReduceOptions } from './options.ts';
import type { Slicer } from './slicer.ts';

export function evaluatorFor(terms: TermStore, options: ReduceOptions, updates = true): Evaluator {
  const { engine, maxBeta = Infinity } = options;
  const compiles = engine === 'step' ? 'never' : engine === 'compiled' ? 'now' : 'later';
  return new Evaluator(terms, { updates, maxBeta, memoryBytes: memoryBudget(options.maxMemory), compiles });
}

/** Pauses between two slices. False if the run is interrupted. */
export async function mayGoOn({ beta, engine, heap, terms }: Evaluator, slicer: Slicer): Promise<boolean> {
  if (slicer.isDue) await slicer.pause({ beta, visits: 0, engine, bytes: heap.live, terms: terms.size });
  return !slicer.isInterrupted;
}

/** For a profile, whose store keeps equal terms apart. Both arrays are indexed by term. */
export interface Tally {
  /** The β-steps made on each abstraction, which add up to the run's count. */
  readonly beta: Float64Array;
  /** The first term that is α-equal to each. */
  readonly equal: Int32Array;
}

/** There is a term if the stop is `normal`. */
export async function reduceByNeed(
  program: Program,
  options: ReduceOptions & { readonly normal?: boolean; readonly tally?: Tally },
  slicer: Slicer,
): Promise<{ stop: Stop; beta: number; term?: Program }> {
  const memoryBytes = memoryBudget(options.maxMemory);
  const terms = program.terms.fork(memoryBytes + MEGABYTE);
  const { tally, maxBeta = Infinity } = options;
  const evaluator = evaluatorFor(terms, tally ? { ...options, engine: 'step' } : options);
  const { machine } = evaluator;
  if (tally) machine.onBeta = (abstraction) => (tally.beta[abstraction] += Number(machine.beta <= maxBeta));
  const normaliser = options.normal ? new Normaliser(evaluator, memoryBytes, tally?.equal) : undefined;
  let root: Term | undefined;
  const slice = (): Stop => {
    while (root === undefined) {
      const stop = evaluator.advance(slicer.deadline) as Stop;
      if (stop !== 'normal') return stop;
      root = normaliser ? normaliser.take() : readBack(terms, evaluator.heap);
    }
    return 'normal';
  };

  let stop: Stop = 'paused';
  try {
    evaluator.begin(machine.closure(program.root));
    while (stop === 'paused') stop = (await mayGoOn(evaluator, slicer)) ? slice() : 'interrupted';
  } catch (error) {
    if (!(error instanceof OutOfMemory)) throw error;
    stop = 'memory';
  }
  return { stop, beta: evaluator.beta, term: root && { terms, root } };
}
