import type { Inspection } from '../../snapshots/inspect/index.ts';
import {
  type Branch,
  type Difference,
  type Pair,
  type RunDifference,
  rootChanges,
  type SeriesDifference,
  type Snapshot,
} from '../../snapshots/internal.ts';
import { configurationJson } from './configuration-json.ts';

export function inspectionJson(inspection: Inspection): object {
  const { configuration } = inspection;
  return { ...inspection, configuration: configuration && configurationJson(configuration) };
}

export function differenceJson(a: Snapshot, b: Snapshot, difference: Difference): object {
  return { ...difference, roots: rootChanges(a, b), a: inspectionJson(difference.a), b: inspectionJson(difference.b) };
}

export function runsJson(difference: RunDifference): object {
  if (!difference.parting) return difference;
  const { step, before, a, b } = difference.parting;
  const branchJson = ({ configuration, ...rest }: Branch): object => ({
    ...rest,
    configuration: configuration && configurationJson(configuration),
  });
  return {
    ...difference,
    parting: { step, before: before && configurationJson(before), a: branchJson(a), b: branchJson(b) },
  };
}

/** The node counts are those of the pair where the series part, or else of the last pair. */
export function seriesJson(series: SeriesDifference, runs?: RunDifference): object {
  const { same, pairs, differing, onlyInA, onlyInB, parting, configurationsParting, last } = series;
  const { added = 0, removed = 0, kept = 0 } = (parting ?? last)?.difference ?? {};
  const pairJson = (pair: Pair | undefined): object | null =>
    pair
      ? { files: [pair.a.name, pair.b.name], ...differenceJson(pair.a.snapshot, pair.b.snapshot, pair.difference) }
      : null;
  return {
    ...{ same, added, removed, kept, pairs, differing, onlyInA, onlyInB },
    parting: pairJson(parting),
    configurationsParting: pairJson(configurationsParting),
    runs: runs ? runsJson(runs) : null,
  };
}
