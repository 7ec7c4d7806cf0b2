// The memory of the leap engine. Closures are records in a heap. A rule has a node in the trie, figures and a recipe,
// each in an array of its own, so that a walk down the trie touches little memory. Figures are doubles, and all else
// is 32-bit words.
//
// A closure is `~term` if its term is closed, as in a `State`. Any other is the offset of its record.
//
// The registers hold what a walk has found. Register 0 is the closure that it started from. Each rule on the way adds
// the values of the closure that it matched, or else the list cell that it matched, and then the stack entries that it
// needs beyond its parent's. A recipe adds one more for each closure that it builds.

/** A record starts at an even offset, which is not 0. */
export const enum Record {
  /** Two doubles: the closure's size as a tree, in closures and then in bits. */
  Sizes = 0,
  Term = 4,
  Values,
}

export const recordLength = (arity: number): number => (Record.Values + arity + 1) & ~1;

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
 * A rule is a stretch of reduction, up to the first closure that it would enter without knowing it. Its children go on
 * from there, one for each thing that was found in that closure. It goes by the offset of its node.
 */
export type Rule = number;

export const enum Trie {
  /** The rule that does nothing but read the closure about to be entered. As a child or a sibling, it means none. */
  Root = 0,
}

export const enum Node {
  /** What the parent must have found: a closed closure, the term of any other, or `Key.Cell` plus a class's number. */
  Key,
  Sibling,
  FirstChild,
  /** How many values that closure has. */
  Arity,
  /** The stack entries that the rule takes, its ancestors' included. */
  Pops,
  /** The closure that it ends at is in this register, or `Skips` cells later in the list there. */
  Reads,
  Skips,
  /** 1 if it ends at a closure that it knows, because it grew too large or met a stop. It then has no children. */
  IsCutShort,
  /** How many registers a walk to it fills. */
  Registers,
  Parent,
  /** The run's walks that have found no child here, less what learning its children has cost. */
  Misses,
  /** Where these start in their arrays. */
  Figures,
  Recipe,
  GuardCount,
  Guards,
}

export const enum Key {
  /** The term of a hole, which no rule matches. */
  None = 0,
  /** Greater than any term. */
  Cell = 2 ** 29,
}

/** The list in a register starts with so many cells of a class. Its first cell is matched by a key, and needs no guard. */
export const enum GuardField {
  Register,
  Class,
  Count,
  Length,
}

/** What a rule does to the counts, from its very start. If sizes are not measured, it has no forms. */
export const enum Figure {
  Beta,
  Visits,
  PeakCount,
  /** A form for each state that may be the largest, in order of time, and then one for the state at the end. */
  Forms,
}

export const enum FormField {
  /** The β-steps that the rule has made by then. */
  Beta,
  Closures,
  Bits,
  /** Where the next form starts. */
  End,
  /** A register and its multiple, then the next. */
  Holes,
}

/**
 * A recipe says how to make the state after a rule. An operand in it is a register, or `~term` for a closed term.
 * After these fields come three kinds of entries:
 *
 *     skips     target, register, m                  what comes m cells later in a list
 *     builds    target, term, n, n operands          a new closure
 *     pushes    operand                              the last is the closure to enter
 */
export const enum Recipe {
  Skips,
  Builds,
  Pushes,
  /** The heap words that the builds take. */
  Words,
  Entries,
}
