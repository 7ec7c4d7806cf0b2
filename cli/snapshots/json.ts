import type { Inspection } from '../../snapshots/inspect/index.ts';
import type { Difference, Pair, SeriesDifference } from '../../snapshots/internal.ts';
import { configurationJson } from '../configuration-json.ts';

export function inspectionJson(inspection: Inspection): object {
  const { configuration } = inspection;
  return { ...inspection, configuration: configuration && configurationJson(configuration) };
}

export function differenceJson(difference: Difference): object {
  return { ...difference, a: inspectionJson(difference.a), b: inspectionJson(difference.b) };
}

/** The node counts are those of the pair where the series part, or else of the last pair. */
export function seriesJson(series: SeriesDifference): object {
  const { same, pairs, differing, onlyInA, onlyInB, parting, configurationsParting, last } = series;
  const { added = 0, removed = 0, kept = 0 } = (parting ?? last)?.difference ?? {};
  const pairJson = (pair: Pair | undefined): object | null =>
    pair ? { files: [pair.a.name, pair.b.name], ...differenceJson(pair.difference) } : null;
  return {
    ...{ same, added, removed, kept, pairs, differing, onlyInA, onlyInB },
    parting: pairJson(parting),
    configurationsParting: pairJson(configurationsParting),
  };
}
