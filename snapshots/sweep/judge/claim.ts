// The verdict on space = O(cells + log length). docs/space.md gives the method in words.
import { counted } from '../../../engine/text.ts';
import { type Point, positionBits } from '../point.ts';
import { FEWEST_SIZES, fitGrowth, type Growth, SHORTEST_TOP } from './growth.ts';
import { findLaw, LARGEST_COEFFICIENT, type Law, type NoLaw, type Usage } from './law.ts';

export type Claim = 'consistent' | 'violated' | 'inconclusive';

export interface Judgement {
  readonly law?: Law;
  readonly whyNoLaw?: NoLaw | 'few sizes';
  readonly claim: Claim;
  readonly reason: string;
}

type Run = Usage & Partial<Pick<Point, 'nodes'>>;
type Amount = (run: Run) => number;

/** The longest input must be this many times the shortest, or else the most cells this many times the fewest. */
const LEAST_SPAN = 4;
/**
 * The ratio of used to allowed is level if it grows by at most `level`, while allowed gains `roots`·√length or more.
 * It is rising if it grows by at least `rising` and ends above `risingFrom`.
 */
const RATIO = { level: 1.15, roots: 0, rising: 2, risingFrom: 0 };
/** A ratio also rises where one part of the peak overtakes another, but only as far as a law's coefficients go. */
const WITHOUT_LAW = { ...RATIO, risingFrom: LARGEST_COEFFICIENT };
/** On drawn words, cells that will be linear can lag for long, and those of a random walk can keep pace for a while. */
const ON_DRAWN_WORDS = { ...RATIO, level: 1.3, roots: 8, rising: 7 };
/** The claim allows a logarithm in any case, so a constant ranks with it. */
const RANKS: Readonly<Record<Growth, number>> = {
  constant: 0,
  logarithmic: 0,
  linear: 1,
  superlinear: 2,
  unclear: NaN,
};

/** Judges runs whose peaks are final, in order of length. Both verdicts need evidence: lack of one is not the other. */
export function judgeClaim(
  runs: readonly Run[],
  measure: 'closures' | 'nodes' = 'closures',
  isDrawn = false,
): Judgement {
  const lacking = shortfall(runs);
  if (lacking) return { whyNoLaw: 'few sizes', claim: 'inconclusive', reason: lacking };
  const law = findLaw(runs);
  if (typeof law === 'string') {
    const claim = paceOf(
      runs,
      (run) => Number(run[measure]),
      ({ cells, length }) => cells + positionBits(length),
      WITHOUT_LAW,
    );
    const reason = {
      consistent: `${measure} grow no faster than cells + log₂ length`,
      violated: `${measure} grow faster than cells + log₂ length`,
      inconclusive: `these sizes cannot tell whether ${measure} outgrow cells + log₂ length`,
    }[claim];
    return { whyNoLaw: law, claim, reason };
  }
  if (law.perSymbol === 0)
    return { law, claim: 'consistent', reason: 'by the law, closures follow the cells and the logarithm' };
  const claim = paceOf(
    runs,
    ({ length }) => length,
    ({ cells }) => cells,
    isDrawn ? ON_DRAWN_WORDS : RATIO,
  );
  const pace = {
    consistent: 'but so do the cells',
    violated: 'and the cells do not',
    inconclusive: 'and these sizes cannot tell whether the cells do',
  }[claim];
  return { law, claim, reason: `by the law, closures keep pace with the length, ${pace}` };
}

function shortfall(runs: readonly Run[]): string | undefined {
  if (runs.length < FEWEST_SIZES)
    return `only ${counted(runs.length, 'size')} can be judged, and it takes ${FEWEST_SIZES}`;
  const [first, last] = [runs[0], runs[runs.length - 1]];
  if (last.length >= LEAST_SPAN * first.length || last.cells >= LEAST_SPAN * Math.max(1, first.cells)) return undefined;
  return `the longest input must be ${LEAST_SPAN} times the shortest`;
}

/** Whether `used` stays within a multiple of `allowed`: by their classes if those are known, or else by their ratio. */
function paceOf(runs: readonly Run[], used: Amount, allowed: Amount, limits: typeof RATIO): Claim {
  const [ofUsed, ofAllowed] = [used, allowed].map(
    (amount) => RANKS[fitGrowth(runs.map((run) => ({ length: run.length, y: amount(run) }))).growth],
  );
  if (ofUsed === RANKS.logarithmic || (ofUsed === RANKS.linear && ofAllowed >= ofUsed)) return 'consistent';
  if (ofUsed > ofAllowed) return 'violated';

  // Both count from the first run, so that constants drop out.
  const [first, second] = runs;
  const last = runs[runs.length - 1];
  const middle = runs.slice(2).findLast(({ length }) => length ** 2 <= first.length * last.length) ?? second;
  const gain = (amount: Amount, run: Run): number => Math.max(1, amount(run) - amount(first));
  const [earlier, ratio] = [middle, last].map((run) => gain(used, run) / gain(allowed, run));
  if (ratio >= limits.rising * earlier && ratio > limits.risingFrom) return 'violated';
  const isLevel = ratio <= limits.level * earlier && gain(allowed, last) >= limits.roots * Math.sqrt(last.length);
  return isLevel && Math.max(last.length, last.cells) >= SHORTEST_TOP ? 'consistent' : 'inconclusive';
}
