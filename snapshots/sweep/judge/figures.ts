// The growth of each figure of a series, for a machine and for a λ-term alike.
import { type AnyPoint, isComplete } from '../point.ts';
import type { FittedCurve } from './formula.ts';
import { type Fit, fitGrowth } from './growth.ts';
import { formulaOf, type Growth } from './shapes.ts';

/** A quantity that no point has, as `nodes` under compiled code, is `unclear`. */
export type Fits<Quantity extends string> = Readonly<Record<Quantity, Fit>>;

/** Fits as the library and `--json` give them. */
export interface GrowthRecord<Quantity extends string> {
  readonly growth: Readonly<Record<Quantity, Growth>>;
  readonly fits: Readonly<Record<Quantity, (FittedCurve & { readonly formula: string }) | null>>;
}

/** `points` are those whose peaks are final, in order of size. */
export function fitEach<Quantity extends string, Row extends AnyPoint & Partial<Record<Quantity, number | null>>>(
  quantities: readonly Quantity[],
  points: readonly Row[],
  sizeOf: (point: Row) => number,
): Fits<Quantity> {
  return recordOf(quantities, (quantity) => {
    // A run that loops has its peaks, but no time.
    const runs = quantity === 'steps' || quantity === 'beta' ? points.filter(isComplete) : points;
    const measured = runs.filter((point) => typeof point[quantity] === 'number');
    return fitGrowth(measured.map((point) => ({ x: sizeOf(point), y: Number(point[quantity]) })));
  });
}

/** `x` is what a formula calls the size. */
export function growthRecord<Quantity extends string>(fits: Fits<Quantity>, x: string): GrowthRecord<Quantity> {
  const quantities = Object.keys(fits) as Quantity[];
  return {
    growth: recordOf(quantities, (quantity) => fits[quantity].growth),
    fits: recordOf(quantities, (quantity) => {
      const { curve } = fits[quantity];
      return curve ? { formula: formulaOf(curve, x), ...curve } : null;
    }),
  };
}

function recordOf<Key extends string, Value>(keys: readonly Key[], get: (key: Key) => Value): Record<Key, Value> {
  return Object.fromEntries(keys.map((key) => [key, get(key)])) as Record<Key, Value>;
}
