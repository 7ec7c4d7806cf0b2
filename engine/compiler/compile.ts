import type { Instructions } from '../machine/instructions.ts';
import type { TermStore } from '../term/store.ts';
import { emitModule } from './emit.ts';
import type { Heap } from './heap.ts';
import { ENTRY_TABLE } from './memory-map.ts';
import { Planner, type PlanTuning } from './planner.ts';
import { Segments } from './segment.ts';
import { Knowledge } from './symbolic-heap.ts';
import { translate } from './translate.ts';

/**
 * Compiles what `traces` show to be hot, in place of any earlier code on this heap. The function returned
 * runs from the registers in memory until it needs the host, and leaves the registers there.
 */
export function compile(
  terms: TermStore,
  instructions: Instructions,
  heap: Heap,
  traces: readonly Int32Array[],
  tuning: PlanTuning,
): () => void {
  const knowledge = new Knowledge(terms, heap);
  const plan = new Planner(new Segments(knowledge, instructions), tuning).plan(traces);
  const regions = [...plan].map(([shape, root]) => translate(knowledge, shape, root));
  const bytes = emitModule(regions, { measured: heap.statics.measured, stackBase: heap.stackBase });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { host: { memory: heap.memory } });

  const entries = ENTRY_TABLE >> 2;
  heap.words.fill(0, entries, entries + heap.statics.shapes.all.length);
  regions.forEach(({ shape }, index) => {
    heap.words[entries + shape] = index + 1;
  });
  return exports.start as () => void;
}
