import type { Verdict } from '../../encoder/machine.ts';
import type { Measures } from '../../engine/kam/measures.ts';
import type { LimitName } from '../../engine/run/ending.ts';
import type { Shares } from '../inspect/attribution.ts';
import type { Variant } from './variant.ts';

/** The run of a machine on one size of a pattern. */
export interface Point extends Measures {
  readonly n: number;
  /** The number of symbols in the word. */
  readonly length: number;
  readonly result: Verdict | 'limit' | 'loops';
  readonly limit?: LimitName;
  readonly steps: number;
  readonly cells: number;
  readonly beta: number;
  /** Null without an optimisation, since only a state of the whole machine can be saved or taken apart. */
  readonly bytes: number | null;
  /** The peak of `closures`, divided by what holds it. The first release did not record this, or the next two. */
  readonly where?: Shares;
  /** What a closure that points into the machine's term weighs in `bits`. */
  readonly codeWidth?: number;
  /** How many closures of the peak point into the input instead. */
  readonly inputPointers?: number;
  /** For the worst of several words: how many ran, which it is unless it is long and has a seed, and that seed. */
  readonly words?: number;
  readonly word?: string | null;
  readonly seed?: number;
}

/** Whether the machine stopped, so that the figures are those of a whole run. */
export const isComplete = ({ result }: Point): boolean => result !== 'limit' && result !== 'loops';

/** A run that loops has been through all its states. Without an optimisation, though, it goes on piling up. */
export const hasFinalPeak = (point: Point, { without }: Variant): boolean =>
  isComplete(point) || (point.result === 'loops' && !without);

/** The number of bits in the furthest position of the input head, but for the highest. */
export const positionBits = (length: number): number => Math.floor(Math.log2(length + 1));
