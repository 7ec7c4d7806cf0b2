import type { Unknown } from './values.ts';

/** A size as a tree: a constant, plus multiples of the sizes that unknown records have cached. */
export class Size {
  static readonly ZERO = new Size(0, 0);

  constructor(
    readonly closures: number,
    readonly bits: number,
    readonly multiples: ReadonlyMap<Unknown, number> = new Map(),
  ) {}

  static of(record: Unknown): Size {
    return new Size(0, 0, new Map([[record, 1]]));
  }

  plus(other: Size, times = 1): Size {
    let { multiples } = this;
    if (other.multiples.size > 0) {
      const sum = new Map(multiples);
      for (const [record, count] of other.multiples) {
        const total = (sum.get(record) ?? 0) + times * count;
        if (total === 0) sum.delete(record);
        else sum.set(record, total);
      }
      multiples = sum;
    }
    return new Size(this.closures + times * other.closures, this.bits + times * other.bits, multiples);
  }

  /** How many sizes, each at most the peak, this one adds or subtracts. */
  get summands(): number {
    let count = 0;
    for (const times of this.multiples.values()) count += Math.abs(times);
    return count;
  }

  equals(other: Size): boolean {
    const { closures, bits, multiples } = this.plus(other, -1);
    return closures === 0 && bits === 0 && multiples.size === 0;
  }

  /** Whether this is at least `other` in both measures, given that a record weighs at least `least`. */
  covers(other: Size, least: Size): boolean {
    let records = 0;
    for (const [record, times] of other.multiples) if (times > 0 && !this.multiples.has(record)) return false;
    for (const [record, times] of this.multiples) {
      const excess = times - (other.multiples.get(record) ?? 0);
      if (excess < 0) return false;
      records += excess;
    }
    for (const [record, times] of other.multiples) if (!this.multiples.has(record)) records -= times;
    return this.closures + records * least.closures >= other.closures && this.bits + records * least.bits >= other.bits;
  }
}
