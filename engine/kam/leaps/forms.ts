export const NO_HOLES: readonly number[] = [];

/**
 * A size that depends on holes: a constant, plus a whole multiple of the size of each hole. The size of a state is
 * given as its growth since the start of the rule, so a hole that is only passed along does not appear in it.
 */
export class Form {
  constructor(
    readonly closures = 0,
    readonly bits = 0,
    /** A register and its multiple, then the next, by increasing register. No multiple is 0. */
    readonly holes: readonly number[] = NO_HOLES,
  ) {}

  plus(other: Form, times = 1): Form {
    const holes = addHoles(this.holes, other.holes, times);
    return new Form(this.closures + times * other.closures, this.bits + times * other.bits, holes);
  }

  /** Whether, with any closures in the holes, this has at least `margin` more closures than `other`, and no fewer bits. */
  covers(other: Form, margin: number): boolean {
    const excess = this.plus(other, -1);
    // A closure has at least size 1 in both measures.
    let least = 0;
    for (let at = 1; at < excess.holes.length; at += 2) {
      if (excess.holes[at] < 0) return false;
      least += excess.holes[at];
    }
    return excess.closures + least >= margin && excess.bits + least >= 0;
  }
}

/** The `holes` of a sum of forms. */
export function addHoles(ours: readonly number[], theirs: readonly number[], times: number): readonly number[] {
  if (theirs.length === 0) return ours;
  if (ours.length === 0 && times === 1) return theirs;
  const sum: number[] = [];
  for (let a = 0, b = 0; a < ours.length || b < theirs.length; ) {
    const isOurs = b === theirs.length || (a < ours.length && ours[a] <= theirs[b]);
    const register = isOurs ? ours[a] : theirs[b];
    let multiple = 0;
    if (isOurs) {
      multiple += ours[a + 1];
      a += 2;
    }
    if (b < theirs.length && theirs[b] === register) {
      multiple += times * theirs[b + 1];
      b += 2;
    }
    if (multiple !== 0) sum.push(register, multiple);
  }
  return sum;
}

/** A state within a rule that may be the largest, and the β-steps that the rule has made by then. */
export interface Peak {
  readonly growth: Form;
  readonly beta: number;
}

/**
 * `peaks`, which are in order of time, with a later one. A peak is dropped if another is always as large. Of equals
 * the first counts, so a later peak must be strictly larger to displace an earlier one.
 */
export function withPeak(peaks: readonly Peak[], growth: Form, beta: number): readonly Peak[] {
  if (peaks.some((earlier) => earlier.growth.covers(growth, 0))) return peaks;
  return [...peaks.filter((earlier) => !growth.covers(earlier.growth, 1)), { growth, beta }];
}
