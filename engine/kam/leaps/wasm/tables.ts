import { Double, type Int, Pair, type Routine, type WordArray } from '../../../wasm/routine.ts';
import { NO_RUNS, Record, SIZE_LENGTH } from '../layout.ts';

/** The tables that never grow, and those that do. layout.ts explains them. */
export const FIXED = ['port', 'closedSizes', 'widths', 'openings', 'placeOfTerm', 'termAt', 'classAt'] as const;
export const GROWING = ['registers', 'runsOfClass', 'runs', 'trie', 'bodies', 'stack', 'heap'] as const;

export type TableName = (typeof FIXED | typeof GROWING)[number];
export type ByTable<Value> = { readonly [Name in TableName]: Value };

export const byTable = <Value>(valueFor: (name: TableName) => Value): ByTable<Value> =>
  Object.fromEntries([...FIXED, ...GROWING].map((name) => [name, valueFor(name)])) as ByTable<Value>;

/** The code that is being written, the tables as it sees them, and the look-ups that its parts share. */
export class Writer {
  readonly tables: ByTable<WordArray>;

  constructor(
    readonly code: Routine,
    addresses: ByTable<number>,
  ) {
    this.tables = byTable((name) => code.array(addresses[name]));
  }

  /** In closures and in bits. */
  sizeOf(closure: Int): Pair {
    const size = this.code.pair(Pair.of(Double.of(0), Double.of(0)));
    this.code.if(
      closure.below(0),
      () => size.set(this.sizeOfOne(closure.complement())),
      () => size.set(this.tables.heap.pair(closure, Record.Closures)),
    );
    return size;
  }

  /** The size of a closure of `term`, without its values. */
  sizeOfOne(term: Int): Pair {
    const { closedSizes, widths } = this.tables;
    return closedSizes.pair(widths.byte(term).times(SIZE_LENGTH));
  }

  placeOf(closed: Int): Int {
    return this.tables.placeOfTerm.int(closed.complement());
  }

  /** As `Lists.skip`. */
  skip(cell: Int, count: Int): Int {
    return this.tables.termAt.int(this.placeOf(cell).plus(count)).complement();
  }

  /** How many cells in a row from `place` are of the class, or 0 if it has only one choice. */
  runAt(place: Int, cellClass: Int): Int {
    const { runsOfClass, runs } = this.tables;
    const start = this.code.int(runsOfClass.int(cellClass));
    const run = this.code.int(0);
    this.code.if(start.differs(NO_RUNS), () => run.set(runs.int(start.plus(place))));
    return run;
  }
}
