import type { Term, TermStore } from '../term/store.ts';
import type { Roots } from './state.ts';

/** A closed term to reduce. It is read-only, like an input tape, and no measure counts it. */
export interface Program {
  readonly terms: TermStore;
  readonly root: Term;
  /** Whether `root` is `code input`, two parts that have code pointers of different widths. */
  readonly hasInput?: boolean;
  /** An abstraction whose β-steps are counted, as visits. */
  readonly counted?: Term;
  /** An abstraction after whose β-steps a run pauses. */
  readonly breakpoint?: Term;
}

/** Whether `state` is just after a β-step on `abstraction`. No two abstractions share a body. */
export function follows({ terms }: Program, state: Roots, abstraction: Term | undefined): boolean {
  return abstraction !== undefined && state.focus === terms.body(abstraction);
}

const widthsByProgram = new WeakMap<Program, Uint8Array>();

/**
 * What a closure weighs in `bits`, by its term: 1 + ⌈log₂ P⌉, where P counts the distinct nodes of
 * the part that it points into. A node in both parts is the code's.
 */
export function pointerWidths(program: Program): Uint8Array {
  const { terms, root, hasInput } = program;
  const known = widthsByProgram.get(program);
  if (known && known.length >= terms.size) return known;
  // Some room to spare, since normalising adds atoms to the store as it goes.
  const widths = new Uint8Array(known ? 2 * terms.size : terms.size);
  for (const part of hasInput ? [terms.argument(root), terms.operator(root)] : [root]) {
    const members = terms.subterms(part);
    let count = 0;
    for (let term = 1; term <= part; term++) count += members[term];
    const width = 1 + (32 - Math.clz32(count - 1));
    for (let term = 1; term <= part; term++) if (members[term]) widths[term] = width;
  }
  widthsByProgram.set(program, widths);
  return widths;
}
