import type { Term } from '../store.ts';

/** An operation on a stack of terms. */
export const enum Postfix {
  /** Pushes what the next of `names` stands for. */
  Name,
  /** Pushes the next of `holes`. */
  Hole,
  /** Brings the next of `names` into scope, as a variable. */
  Bind,
  /** Ends that scope, and puts a λ on the top term. */
  Abstract,
  /** Applies the second term to the top one. */
  Apply,
  /** Applies the top term to the second one, as `let` has them. */
  ApplyReversed,
  /** Pops a term, and brings the next of `names` into scope to stand for it. */
  Define,
  /** Ends that scope. */
  Forget,
}

/** A λ-term with named variables. It is flat, in postfix order, so that no depth of nesting is a problem. */
export interface Syntax {
  readonly operations: readonly Postfix[];
  readonly names: readonly string[];
  /** Terms that are spliced in. A `Term` must be closed, and in the store that this is lowered into. */
  readonly holes: readonly (Syntax | Term)[];
  /** What drawings and listings call it. */
  readonly label?: string;
}

export function splice(hole: Syntax | Term, label?: string): Syntax {
  return { operations: [Postfix.Hole], names: [], holes: [hole], label };
}
