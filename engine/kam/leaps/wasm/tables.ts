import { Double, type Int, Pair, type Routine, type WordArray } from '../../../wasm/routine.ts';
import { NO_RUNS, Record, SIZE_LENGTH } from '../layout.ts';

/** The tables that never grow, and those that do. layout.ts explains them. */
export const FIXED = ['port', 'closedSizes', 'widths', 'openings', 'cells'] as const;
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
    private readonly firstPlace: number,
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

  /** The size of a closure of a term or a place, without its values. */
  sizeOfOne(number: Int): Pair {
    const { closedSizes, widths } = this.tables;
    return closedSizes.pair(widths.byte(number).times(SIZE_LENGTH));
  }

  /** As `Lists.indexOf`. */
  indexOf(closed: Int): Int {
    return closed.complement().minus(this.firstPlace);
  }

  /** As `Lists.skip`. */
  skip(cell: Int, count: Int): Int {
    const later = this.code.int(cell.complement().plus(count).complement());
    const entry = this.tables.cells.int(this.indexOf(later));
    this.code.if(entry.below(0), () => later.set(entry));
    return later;
  }

  /** How many cells in a row from `cell` on are of the class, or 0 if it has only one choice. */
  runFrom(cell: Int, cellClass: Int): Int {
    const { runsOfClass, runs } = this.tables;
    const start = this.code.int(runsOfClass.int(cellClass));
    const run = this.code.int(0);
    this.code.if(start.differs(NO_RUNS), () => run.set(runs.int(start.plus(this.indexOf(cell)))));
    return run;
  }
}
