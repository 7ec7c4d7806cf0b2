// How one figure grows against another. Figures are exact, so nothing is fitted: slopes between sizes are compared.
import { grouped } from '../../../engine/text.ts';
import { positionBits } from '../point.ts';

export type Growth = 'constant' | 'logarithmic' | 'linear' | 'superlinear' | 'unclear';

export interface Sample {
  readonly length: number;
  readonly y: number;
}

/** constant + perDoubling·log₂ length + scale·length^exponent. */
export interface Curve {
  readonly constant: number;
  readonly perDoubling: number;
  readonly scale: number;
  readonly exponent: number;
}

export interface Fit {
  readonly growth: Growth;
  /** Absent unless the data pin it down. */
  readonly curve?: Curve;
}

export const FEWEST_SIZES = 4;
/** Under this size, small whole numbers fall on a line too easily by chance. */
export const SHORTEST_TOP = 64;
/** Lengths closer than this ratio count as one size. It is under 2, so that 5, 9, 17 count as three. */
const DOUBLING = 1.7;
const CLOSE = 0.1;
/** A slope may change by this share unnoticed. A further factor of log n changes it by more at any feasible length. */
const NEGLIGIBLE = 0.03;
const ZERO: Curve = { constant: 0, perDoubling: 0, scale: 0, exponent: 1 };

/** Of `rows` in order of length, those that are about a doubling apart, counting back from the last. */
export function doublings<Row extends { readonly length: number }>(rows: readonly Row[]): Row[] {
  const kept: Row[] = [];
  for (const row of rows.toReversed()) {
    const next = kept[0]?.length ?? Infinity;
    const isApart = row.length * DOUBLING <= next && positionBits(row.length) < positionBits(next);
    if (isApart && row.length > 0) kept.unshift(row);
  }
  return kept;
}

/** The slopes of y against x between the last five rows. */
function slopesOf<Row>(rows: readonly Row[], y: (row: Row) => number, x: (row: Row) => number): number[] {
  const last = rows.slice(-FEWEST_SIZES - 1);
  return last.slice(1).map((row, at) => (y(row) - y(last[at])) / (x(row) - x(last[at])));
}

/** Whether slopes agree within `share`, and what still changes in them is dying away. */
function areSettled(slopes: readonly number[], share = CLOSE): boolean {
  const [a, b, c] = slopes.slice(-3);
  const isClose = slopes.every((slope) => slope > 0 && slope < Infinity && Math.max(...slopes) <= (1 + share) * slope);
  return isClose && Math.abs(c - b) <= Math.max(0.75 * Math.abs(b - a), NEGLIGIBLE * c);
}

/** Whether each slope is clearly more than the last, and the rise is not dying away. */
function keepRising(slopes: readonly number[]): boolean {
  const [a, b, c] = slopes.slice(-3);
  const isRising = slopes.every((slope, at) => slope > (1 + NEGLIGIBLE) * (slopes[at - 1] ?? 0) && slope < Infinity);
  return isRising && c - b >= 0.9 * (b - a);
}

/** Classifies `samples`, which must be in order of length. */
export function fitGrowth(samples: readonly Sample[]): Fit {
  const sizes = doublings(samples);
  const top = sizes[sizes.length - 1];
  if (sizes.length < FEWEST_SIZES || top.length < SHORTEST_TOP || top.y === Infinity) return { growth: 'unclear' };
  const slopes = (x: (length: number) => number): number[] =>
    slopesOf(
      sizes,
      ({ y }) => y,
      ({ length }) => x(length),
    );

  const start = samples.indexOf(sizes[sizes.length - FEWEST_SIZES]);
  const ceiling = Math.max(...samples.slice(0, start + 1).map(({ y }) => y));
  if (samples.every(({ y }) => y <= ceiling)) {
    const isFlat = samples.slice(start).every(({ y }) => y === top.y);
    return { growth: 'constant', curve: isFlat ? { ...ZERO, constant: top.y } : undefined };
  }
  for (const logarithm of [positionBits, Math.log2]) {
    if (!areSettled(slopes(logarithm))) continue;
    const perDoubling = slopes(logarithm).at(-1) as number;
    const constant = top.y - perDoubling * logarithm(top.length);
    return { growth: 'logarithmic', curve: tidied({ ...ZERO, constant, perDoubling }) };
  }
  const exact = exactLine(sizes.slice(-FEWEST_SIZES - 1));
  if (exact) return { growth: 'linear', curve: exact };
  for (const exponent of [1, 2, 3, 4]) {
    // Lower terms may still show in the slopes, and the higher the power, the more.
    const late = slopes((length) => length ** exponent).slice(-3);
    const growth = exponent === 1 ? 'linear' : 'superlinear';
    if (areSettled(late, CLOSE * exponent)) return { growth, curve: tidied({ ...ZERO, scale: late[2], exponent }) };
  }
  return { growth: keepRising(slopes((length) => length)) ? 'superlinear' : 'unclear' };
}

/** The a + b·log₂ length + c·length through the last three samples, if c is positive and it meets the others too. */
function exactLine(samples: readonly Sample[]): Curve | undefined {
  const logarithm = ({ length }: Sample): number => Math.log2(length);
  const [y1, y2] = slopesOf(samples, ({ y }) => y, logarithm).slice(-2);
  const [x1, x2] = slopesOf(samples, ({ length }) => length, logarithm).slice(-2);
  const scale = (y2 - y1) / (x2 - x1);
  const perDoubling = y2 - scale * x2;
  const [constant, ...others] = samples.map((at) => at.y - perDoubling * logarithm(at) - scale * at.length);
  const isExact = scale > 0 && others.every((other) => Math.abs(other - constant) < 1e-6);
  return isExact ? tidied({ ...ZERO, constant, perDoubling, scale }) : undefined;
}

/** Without the dust of floating-point arithmetic. */
function tidied({ constant, perDoubling, scale, exponent }: Curve): Curve {
  const tidy = (value: number): number => Number(value.toFixed(9)) || 0;
  return { constant: tidy(constant), perDoubling: tidy(perDoubling), scale: tidy(scale), exponent };
}

/** As `growth`, but a power that is pinned down has its name. */
export function nameOfFit({ growth, curve }: Fit): string {
  return (growth === 'superlinear' && curve && ['quadratic', 'cubic', 'quartic'][curve.exponent - 2]) || growth;
}

/** Three significant digits, or the whole number if it has more. */
export function rounded(value: number): string {
  if (Math.abs(value) >= 1e15) return value.toPrecision(3);
  return Math.abs(value) >= 1000 ? grouped(Math.round(value)) : String(Number(value.toPrecision(3)));
}

/** A sum of products, such as `24 + 3·log₂ length`. */
export function sumOf(terms: readonly (readonly [coefficient: number, factor: string])[]): string {
  const signed = terms
    .filter(([coefficient]) => coefficient !== 0)
    .map(([coefficient, factor], at) => {
      const size = rounded(Math.abs(coefficient));
      const product = factor === '' ? size : size === '1' ? factor : `${size}·${factor}`;
      return (at > 0 ? (coefficient < 0 ? ' − ' : ' + ') : coefficient < 0 ? '−' : '') + product;
    });
  return signed.join('') || '0';
}

export const formulaOf = ({ constant, perDoubling, scale, exponent }: Curve): string =>
  sumOf([
    [constant, ''],
    [perDoubling, 'log₂ length'],
    [scale, exponent === 1 ? 'length' : `length^${exponent}`],
  ]);
