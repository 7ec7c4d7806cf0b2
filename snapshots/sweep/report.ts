import type { Problem } from '../../engine/errors.ts';
import { type Analysis, analyseSeries, type SweepSeries, seriesRecord } from './judge/analysis.ts';
import type { Failed } from './run/measure.ts';
import type { ResultSet } from './run/result-set.ts';
import { isAblation, keyOf, type Subject, type Variant } from './variant.ts';

export interface Failure extends Failed {
  readonly variant: Variant;
  readonly n: number;
}

/** All that a sweep found. The first analysis is the one asked for, and the others are there to compare it with. */
export interface Findings {
  readonly subject: Subject;
  readonly analyses: readonly Analysis[];
  readonly failures: readonly Failure[];
  /** The sizes that an interruption left unmeasured, if there was one. */
  readonly unfinished?: readonly number[];
}

/** Findings as the library and `--json` give them. */
export interface SweepReport extends Subject, SweepSeries {
  readonly reference?: SweepSeries;
  readonly own?: SweepSeries;
  readonly ablations?: readonly SweepSeries[];
  /** The points that could not be measured, if there are any. */
  readonly failures?: readonly (Variant & { readonly n: number; readonly problems: readonly Problem[] })[];
  readonly interrupted?: true;
}

/** Without `sizes`, every point of each variant counts. */
export function findingsOf(
  results: ResultSet,
  variants: readonly Variant[],
  sizes?: readonly number[],
  failures: readonly Failure[] = [],
): Findings {
  const analyses = variants.map((variant): Analysis => {
    const points = sizes?.flatMap((n) => results.point(variant, n) ?? []) ?? results.points(variant);
    const analysis = analyseSeries(variant, points, results.subject.seed !== null);
    const wrong = failures.find((failure) => failure.isWrongAnswer && keyOf(failure.variant) === keyOf(variant));
    if (!wrong) return analysis;
    return {
      ...analysis,
      claim: 'inconclusive',
      reason: `the term is not this machine: it is wrong at n = ${wrong.n}`,
    };
  });
  return { subject: results.subject, analyses, failures };
}

export function reportOf({ subject, analyses, failures, unfinished }: Findings): SweepReport {
  const [first, ...others] = analyses.map(seriesRecord);
  const beside = isAblation([first, ...others])
    ? { ablations: others }
    : { [first.term ? 'own' : 'reference']: others[0] };
  return {
    ...subject,
    ...first,
    ...(others.length > 0 && beside),
    ...(failures.length > 0 && { failures: failures.map(({ variant, n, problems }) => ({ ...variant, n, problems })) }),
    ...(unfinished && { interrupted: true }),
  };
}
