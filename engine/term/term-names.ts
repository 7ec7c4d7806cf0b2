import type { Term } from './term.ts';

const NONE: ReadonlyMap<Term, string> = new Map();

/** Names for some of a store's terms. A store is forked for each run, so a fork shares the names that it starts with. */
export class TermNames {
  /** What was set since the last `all`. It hides `shared`, which is never changed. */
  private own = new Map<Term, string>();

  constructor(private shared: ReadonlyMap<Term, string> = NONE) {}

  /** A name that hides another counts twice, as it does in memory. */
  get size(): number {
    return this.shared.size + this.own.size;
  }

  get(term: Term): string | undefined {
    return this.own.get(term) ?? this.shared.get(term);
  }

  set(term: Term, name: string): void {
    this.own.set(term, name);
  }

  clear(): void {
    this.shared = NONE;
    this.own.clear();
  }

  /** The names as they are now. Later changes do not show in the result. */
  all(): ReadonlyMap<Term, string> {
    if (this.own.size > 0) {
      this.shared = this.shared.size === 0 ? this.own : new Map([...this.shared, ...this.own]);
      this.own = new Map();
    }
    return this.shared;
  }
}
