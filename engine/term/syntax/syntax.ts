import type { Term } from '../store.ts';

/** An operation on a stack of terms. Those up to `Define` each take the next of `names`. */
export const enum Postfix {
  /** Pushes what the name stands for. */
  Name,
  /** Brings the name into scope as a variable, until `Abstract`. */
  Bind,
  /** Does nothing. The term that a `Let` or a `Define` will give the name starts here. */
  Begin,
  /** As `Bind`, until `EndLet`. The top term is the variable's value. */
  Let,
  /** Pops a term, and brings the name into scope to stand for it, until `Forget`. */
  Define,
  /** Ends a scope, and puts a λ on the top term. */
  Abstract,
  /** The same, then applies that to the second term. */
  EndLet,
  /** Ends a scope. */
  Forget,
  /** Applies the second term to the top one. */
  Apply,
  /** Pushes the next of `holes`. */
  Hole,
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
