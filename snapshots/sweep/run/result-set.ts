import { InputError, placeOf } from '../../../engine/errors.ts';
import { isComplete, type Point } from '../point.ts';
import { keyOf, labelOf, type Subject, type Variant } from '../variant.ts';
import type { Result } from './result-file.ts';

const EXACT_FIELDS = ['length', 'result', 'steps', 'cells', 'beta', 'closures', 'bits', 'nodes', 'bytes'] as const;

/** The results on one subject, from any number of sources: the most informative one for each variant and n. */
export class ResultSet {
  readonly variants: Variant[] = [];
  private readonly series = new Map<string, Map<number, Result>>();

  constructor(readonly subject: Subject) {}

  /** The results of a file that is to take points of `variants`. It is refused if it holds only other variants. */
  static toExtend(subject: Subject, earlier: readonly Result[], variants: readonly Variant[]): ResultSet {
    const results = new ResultSet(subject);
    for (const result of earlier) results.add(result);
    if (earlier.length === 0 || variants.some((variant) => results.has(variant))) return results;
    const [{ variant, place }] = earlier;
    const [held, wanted] = [variant, variants[0]].map((each) => labelOf(each, [variant, variants[0]]));
    throw new InputError({
      file: place?.file,
      cause:
        held === wanted
          ? `these results are for an earlier text of the term`
          : `these results are for the ${held}, not the ${wanted}`,
      remedy: 'name another file; only --compare and --ablate keep unlike runs in one',
    });
  }

  /** Returns whether `result` told anything new. Refuses one that is on another subject, or contradicts a known one. */
  add(result: Result): boolean {
    const { subject, variant, point, place } = result;
    const difference = differenceOf(subject, this.subject);
    if (difference) {
      const remedy = 'keep each sweep in files of its own';
      throw new InputError({ ...place, cause: `this result is for ${difference}`, remedy });
    }
    if (!this.has(variant)) this.variants.push(variant);
    const series = this.series.get(keyOf(variant)) ?? new Map<number, Result>();
    this.series.set(keyOf(variant), series);
    const known = series.get(point.n);
    if (known) demandAgreement(result, known);
    if (known && !improves(point, known.point)) return false;
    series.set(point.n, result);
    return true;
  }

  has(variant: Variant): boolean {
    return this.series.has(keyOf(variant));
  }

  point(variant: Variant, n: number): Point | undefined {
    return this.series.get(keyOf(variant))?.get(n)?.point;
  }

  points(variant: Variant): Point[] {
    return [...(this.series.get(keyOf(variant))?.values() ?? [])].map(({ point }) => point);
  }
}

function differenceOf(found: Subject, wanted: Subject): string | undefined {
  if (found.fingerprint !== wanted.fingerprint) {
    return found.name === wanted.name
      ? `a different version of the machine '${found.name}'`
      : `the machine '${found.name}', not '${wanted.name}'`;
  }
  if (found.pattern !== wanted.pattern) return `the pattern '${found.pattern}', not '${wanted.pattern}'`;
  const words = ({ samples }: Subject): string =>
    samples ? `the worst of ${samples} words of a size` : 'one word of a size';
  if (found.samples !== wanted.samples) return `${words(found)}, not ${words(wanted)}`;
  return found.seed === wanted.seed ? undefined : `the seed ${found.seed}, not ${wanted.seed}`;
}

function demandAgreement({ point, place }: Result, known: Result): void {
  if (!isComplete(point) || !isComplete(known.point)) return;
  const field = EXACT_FIELDS.find(
    (name) => point[name] !== null && known.point[name] !== null && point[name] !== known.point[name],
  );
  if (!field) return;
  const other = known.place ? placeOf({ ...known.place, cause: '' }) : 'another result';
  throw new InputError({
    ...place,
    cause: `n = ${point.n} has ${field} ${point[field]}, but ${other} has ${known.point[field]}`,
    remedy: 'runs are exact, so one of the two is damaged: delete it',
  });
}

function improves(point: Point, known: Point): boolean {
  if (known.result === 'limit') return point.result !== 'limit' || point.beta > known.beta;
  const detail = ({ nodes, where }: Point): number => 2 * Number(nodes !== null) + Number(where !== undefined);
  return point.result !== 'limit' && detail(point) > detail(known);
}
