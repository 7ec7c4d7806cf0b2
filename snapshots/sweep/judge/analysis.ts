import { grouped } from '../../../engine/text.ts';
import { hasFinalPeak, isComplete, type Point } from '../point.ts';
import { measureOf, type Variant } from '../variant.ts';
import { type Claim, type Judgement, judgeClaim } from './claim.ts';
import { type Curve, doublings, type Fit, fitGrowth, formulaOf, type Growth } from './growth.ts';
import { type Law, lawOfBits } from './law.ts';

export const QUANTITIES = ['cells', 'closures', 'bits', 'nodes', 'bytes', 'steps', 'beta'] as const;
export type Quantity = (typeof QUANTITIES)[number];

/** What the points of one variant show. */
export interface Analysis extends Judgement {
  readonly variant: Variant;
  /** In order of n. */
  readonly points: readonly Point[];
  /** Those whose peaks are final. */
  readonly judged: readonly Point[];
  readonly bitsLaw?: Law;
  /** A quantity that no point has, as `nodes` under compiled code, is `unclear`. */
  readonly fits: Readonly<Record<Quantity, Fit>>;
  /** The sign that the machine did not read its input, if there is one. */
  readonly unread?: string;
}

/** The paper's bound on β-steps, up to a constant factor. */
export const timeBound = ({ steps, length }: Point): number => (steps + 1) * length * Math.log2(Math.max(1, length));

/** `amount` as a multiple of `bound`, for a whole run whose bound is not 0. */
export function against(point: Point, amount: number, bound: number): number | null {
  return isComplete(point) && bound > 0 ? amount / bound : null;
}

export function analyseSeries(variant: Variant, unordered: readonly Point[], isDrawn = false): Analysis {
  const points = unordered.toSorted((a, b) => a.n - b.n);
  const judged = points.filter((point) => hasFinalPeak(point, variant));
  const fitOf = (quantity: Quantity): Fit => {
    // A run that loops has its peaks, but no time.
    const runs = quantity === 'steps' || quantity === 'beta' ? judged.filter(isComplete) : judged;
    return fitGrowth(runs.flatMap(({ length, [quantity]: y }) => (y === null ? [] : [{ length, y }])));
  };
  const judgement = judgeClaim(judged, measureOf(variant), isDrawn);
  const bitsLaw = judgement.law && lawOfBits(judgement.law, judged);
  return { variant, points, judged, fits: byQuantity(fitOf), ...judgement, bitsLaw, unread: signOfUnread(judged) };
}

function signOfUnread(points: readonly Point[]): string | undefined {
  const [last, earlier] = doublings(points).reverse();
  if (last && isComplete(last) && last.steps + 1 < last.length) {
    return `on ${grouped(last.length)} symbols it stops at step ${grouped(last.steps)}`;
  }
  const isAlike = (field: keyof Point): boolean => earlier[field] === last[field];
  if (!earlier || !isAlike('closures') || !isAlike('cells') || !isAlike(isComplete(last) ? 'steps' : 'result'))
    return undefined;
  return `it does the same on ${grouped(last.length)} symbols as on ${grouped(earlier.length)}`;
}

function byQuantity<Value>(get: (quantity: Quantity) => Value): Record<Quantity, Value> {
  return Object.fromEntries(QUANTITIES.map((quantity) => [quantity, get(quantity)])) as Record<Quantity, Value>;
}

/** A point with its ratios to the claim's bound and to the paper's bound on time. */
export interface SweepPoint extends Point {
  readonly overhead: number | null;
  readonly timeRatio: number | null;
}

export function pointRecord(point: Point): SweepPoint {
  const short = (ratio: number | null): number | null => ratio && Number(ratio.toPrecision(6));
  const overhead = against(point, point.closures, point.cells + Math.log2(Math.max(1, point.length)));
  return { ...point, overhead: short(overhead), timeRatio: short(against(point, point.beta, timeBound(point))) };
}

/** An analysis as the library and `--json` give it. */
export interface SweepSeries extends Variant {
  readonly points: readonly SweepPoint[];
  readonly law: Law | null;
  readonly bitsLaw: Law | null;
  readonly growth: Readonly<Record<Quantity, Growth>>;
  readonly fits: Readonly<Record<Quantity, (Curve & { readonly formula: string }) | null>>;
  readonly claim: Claim;
  readonly reason: string;
  /** Whether there is a sign that the machine did not read its input. */
  readonly unread: boolean;
}

export function seriesRecord({ variant, points, law, bitsLaw, fits, claim, reason, unread }: Analysis): SweepSeries {
  return {
    ...variant,
    points: points.map(pointRecord),
    law: law ?? null,
    bitsLaw: bitsLaw ?? null,
    growth: byQuantity((quantity) => fits[quantity].growth),
    fits: byQuantity((quantity) => {
      const { curve } = fits[quantity];
      return curve ? { formula: formulaOf(curve), ...curve } : null;
    }),
    claim,
    reason,
    unread: unread !== undefined,
  };
}
