// Finds the inequality that the peaks follow. docs/space.md gives the method in words.
import type { Part } from '../../inspect/parts.ts';
import { type Point, positionBits } from '../point.ts';
import { FEWEST_SIZES, sumOf } from './growth.ts';

/** A measure ≤ constant + perCell·cells + perBit·⌊log₂(length + 1)⌋ + perSymbol·length. */
export interface Law {
  readonly constant: number;
  readonly perCell: number;
  readonly perBit: number;
  readonly perSymbol: number;
}

export type Usage = Pick<Point, 'length' | 'cells' | 'closures' | 'where'>;
/** `doubt` means that several laws fit the totals, and no parts are there to choose among them. */
export type NoLaw = 'no fit' | 'leak' | 'doubt';
type Slopes = Omit<Law, 'constant'>;

/** What each coefficient multiplies, and the parts of the peak that hold that. */
const RESOURCES = [
  { amount: ({ cells }: Usage) => cells, holds: (part: Part) => part.startsWith('tape') },
  { amount: ({ length }: Usage) => positionBits(length), holds: (part: Part) => part === 'head' },
  { amount: ({ length }: Usage) => length, holds: (part: Part) => part === 'input' },
];
export const LARGEST_COEFFICIENT = 6;
/** How far the excess over a law's three terms may wander, and how much it may drift for each bit of the length. */
const LEVEL = { band: 6, drift: 0.7 };

export const boundAt = (law: Law, { cells, length }: Pick<Usage, 'cells' | 'length'>): number =>
  law.constant + law.perCell * cells + law.perBit * positionBits(length) + law.perSymbol * length;

export const formulaOfLaw = ({ constant, perCell, perBit, perSymbol }: Law): string =>
  sumOf([
    [constant, ''],
    [perCell, 'cells'],
    [perBit, '⌊log₂(length + 1)⌋'],
    [perSymbol, 'length'],
  ]);

/** The law of `runs`, which are in order of length and at least four. */
export function findLaw(runs: readonly Usage[]): Law | NoLaw {
  const larger = largerOf(runs);
  const coefficients = Array.from({ length: LARGEST_COEFFICIENT + 1 }, (_, at) => at);
  const [cells, bits, symbols] = RESOURCES.map(({ amount }) => (spread(runs.map(amount)) > 0 ? coefficients : [0]));
  const level = cells
    .flatMap((perCell) => bits.flatMap((perBit) => symbols.map((perSymbol) => ({ perCell, perBit, perSymbol }))))
    .filter((slopes) => isLevel(slopes, larger));
  if (level.length === 0) return 'no fit';
  const parted = runs.filter(({ where }) => where);
  if (parted.length < FEWEST_SIZES) {
    const exact = level.filter((slopes) => spread(runs.map(excessOver(slopes))) === 0);
    const [only, another] = exact.length > 0 ? exact : level;
    return another ? 'doubt' : fitted(only, runs, 'closures');
  }

  const [ofTapes, ofHead, ofInput] = RESOURCES.map(({ amount, holds }) => {
    const held = ({ where = {} }: Usage): number =>
      Object.entries(where).reduce((sum, [part, closures = 0]) => sum + (holds(part as Part) ? closures : 0), 0);
    return slopeOf(largerOf(parted), held, amount) ?? slopeOf(parted, held, amount) ?? 0;
  });
  const nearer = (a: number, b: number, slope: number): number => Math.abs(a - slope) - Math.abs(b - slope);
  // What grows with the length but is no part of the input is a leak, and no term of the law pays for it.
  const [nearest] = level
    .filter(({ perSymbol }) => perSymbol === Math.round(ofInput))
    .sort((a, b) => nearer(a.perCell, b.perCell, ofTapes) || nearer(a.perBit, b.perBit, ofHead));
  return nearest ? fitted(nearest, runs, 'closures') : 'leak';
}

/** The matching bound on `bits`. A pointer into the input gains a bit whenever the head's position does. */
export function lawOfBits({ perCell, perBit, perSymbol }: Law, points: readonly Point[]): Law | undefined {
  const { codeWidth, inputPointers } = points.findLast(({ where }) => where) ?? {};
  if (codeWidth === undefined || inputPointers === undefined) return undefined;
  const slopes = {
    perCell: codeWidth * perCell,
    perBit: codeWidth * perBit + inputPointers,
    perSymbol: codeWidth * perSymbol,
  };
  return fitted(slopes, points, 'bits');
}

/** The least constant that makes these slopes a bound. */
function fitted<Measure extends string>(
  slopes: Slopes,
  runs: readonly (Usage & Record<Measure, number>)[],
  measure: Measure,
): Law {
  const law = { constant: 0, ...slopes };
  return { ...law, constant: Math.max(...runs.map((run) => run[measure] - boundAt(law, run))) };
}

/** Small inputs may have their peak elsewhere, such as in choosing among the states. */
function largerOf(runs: readonly Usage[]): readonly Usage[] {
  const longest = runs[runs.length - 1].length;
  const from = Math.min(longest / 8, Math.sqrt(longest * Math.max(1, runs[0].length)));
  const first = runs.findLastIndex(({ length }) => length <= from);
  return runs.slice(Math.max(0, Math.min(first, runs.length - FEWEST_SIZES)));
}

function excessOver(slopes: Slopes): (run: Usage) => number {
  const law = { constant: 0, ...slopes };
  return (run) => run.closures - boundAt(law, run);
}

function isLevel(slopes: Slopes, runs: readonly Usage[]): boolean {
  const excess = excessOver(slopes);
  if (!(spread(runs.map(excess)) <= LEVEL.band)) return false;
  return Math.abs(slopeOf(runs, excess, ({ length }) => positionBits(length)) ?? 0) <= LEVEL.drift;
}

const spread = (values: readonly number[]): number => Math.max(...values) - Math.min(...values);

/** The slope of the line that is nearest to y against x, unless x does not vary. */
function slopeOf(runs: readonly Usage[], y: (run: Usage) => number, x: (run: Usage) => number): number | undefined {
  if (spread(runs.map(x)) === 0) return undefined;
  const mean = runs.reduce((sum, run) => sum + x(run), 0) / runs.length;
  const moment = (value: typeof y): number => runs.reduce((sum, run) => sum + (x(run) - mean) * value(run), 0);
  return moment(y) / moment(x);
}
