// Runs of the machine in need/: its options, and its weak head and full normal forms.
import { OutOfMemory } from '../errors.ts';
import type { Stop } from '../kam/engine.ts';
import type { Program } from '../kam/program.ts';
import { MEGABYTE, memoryBudget } from '../limits.ts';
import { Evaluator, type Patience } from '../need/evaluator.ts';
import { Normaliser } from '../need/normalise.ts';
import { OutlineReader } from '../need/outline-reader.ts';
import { readBack } from '../need/read-back.ts';
import type { Term, TermStore } from '../term/store.ts';
import type { ReduceOptions } from './options.ts';
import type { Slicer } from './slicer.ts';

/** Under `auto`, each stage lasts about as long as it takes to start the next. */
const PATIENCE = {
  step: { plain: Infinity, interpreted: Infinity },
  auto: { plain: 2000, interpreted: 300_000 },
  compiled: { plain: 0, interpreted: 0 },
} satisfies Record<string, Patience>;

export function evaluatorFor(terms: TermStore, options: ReduceOptions, updates = true): Evaluator {
  const { engine, maxBeta = Infinity } = options;
  const patience = PATIENCE[engine === 'step' || engine === 'compiled' ? engine : 'auto'];
  return new Evaluator(terms, { updates, maxBeta, memoryBytes: memoryBudget(options.maxMemory), patience });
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
  let root: Term | undefined;
  let stop: Stop;
  /** Evaluates until `take` has had the last value. */
  const evaluate = (take: () => boolean): Stop => {
    for (;;) {
      const stop = evaluator.advance(slicer.deadline) as Stop;
      if (stop !== 'normal' || take()) return stop;
    }
  };
  const inSlices = async (slice: () => Stop): Promise<Stop> => {
    let stop: Stop = 'paused';
    while (stop === 'paused') stop = (await mayGoOn(evaluator, slicer)) ? slice() : 'interrupted';
    return stop;
  };

  try {
    const normaliser = options.normal ? new Normaliser(evaluator, memoryBytes, tally?.equal) : undefined;
    evaluator.begin(machine.closure(program.root));
    stop = await inSlices(() => evaluate(() => normaliser?.take() ?? true));
    if (stop === 'normal' && normaliser) {
      const reader = new OutlineReader(terms, normaliser.outline.finish(), memoryBytes);
      stop = await inSlices(() => (reader.read(slicer.deadline) ? 'normal' : 'paused'));
      root = reader.result;
    } else if (stop === 'normal') root = readBack(terms, evaluator.heap);
  } catch (error) {
    if (!(error instanceof OutOfMemory)) throw error;
    stop = 'memory';
  }
  return { stop, beta: evaluator.beta, term: root && { terms, root } };
}
