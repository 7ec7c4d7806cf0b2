// The memory of the leap engine: closures in a heap, registers, and the recipes of rules. All are 32-bit words.
//
// A closure is `~term` if its term is closed, as in a `State`. Any other is the offset of its record in the heap.
//
// The registers hold what a walk down the trie has found. Register 0 is the closure that it started from. Each rule
// on the way adds the values of the closure that it matched, or else the list cell that it matched, and then the
// stack entries that it needs beyond its parent's. A recipe adds one more for each closure that it builds.

/** A record starts at an even offset, which is not 0. */
export const enum Record {
  /** Two doubles: the closure's size as a tree, in closures and then in bits. */
  Sizes = 0,
  Term = 4,
  Values,
}

/**
 * While a rule is being learned, a record can be a hole: it stands for whatever a register will hold, or for what
 * comes so many cells later in the list there. A hole of a list has the size of a cell. Any other has size 0, so that
 * the sizes in a record are the constant part of its `Form`.
 */
export const enum Hole {
  /** What a hole has in place of a term. No term has this number. */
  Term = 0,
  Register = 5,
  Cells,
  Length = 8,
}

/**
 * A recipe says how to make the state after a rule. It is a count and that many builds, then a count and that many
 * operands to push. The last one pushed is the closure to enter.
 *
 * An operand is a register, or `~term` for a closed term. A build is one of these:
 *
 *     term, n, operand₁ … operandₙ     a new closure
 *     Skip, register, m                what comes m cells later in a list
 */
export const enum Build {
  Skip = 0,
}

export const recordLength = (arity: number): number => (Record.Values + arity + 1) & ~1;
