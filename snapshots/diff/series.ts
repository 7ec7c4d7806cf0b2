import { decodedIn } from '../decoded.ts';
import { endsStep } from '../reading/index.ts';
import type { Snapshot } from '../snapshot.ts';
import { type Difference, diffSnapshots } from './diff.ts';

export interface Named {
  readonly name: string;
  readonly snapshot: Snapshot;
}

export interface Pair {
  readonly a: Named;
  readonly b: Named;
  readonly difference: Difference;
}

export interface SeriesDifference {
  /** Whether every snapshot has a partner, and is the same as it. The end of the run needs none. */
  readonly same: boolean;
  readonly pairs: number;
  readonly differing: number;
  /** The names of the snapshots that have no partner. */
  readonly onlyInA: readonly string[];
  readonly onlyInB: readonly string[];
  /** The first pair that is not the same. */
  readonly parting?: Pair;
  /** The first pair whose configurations differ. A changed machine is in every state, but may well run alike. */
  readonly configurationsParting?: Pair;
  readonly last?: Pair;
  /** The latest snapshot of each series, or the latest with peaks if any has them. None unless each is of one run. */
  readonly ends: readonly Snapshot[];
}

/**
 * Compares two series, each in run order. Two snapshots that end machine steps are partners if the
 * step is the same, and any others if β is. Only a few are held at a time.
 */
export function diffSeries(first: Iterator<Named>, second: Iterator<Named>): SeriesDifference {
  const onlyInA: string[] = [];
  const onlyInB: string[] = [];
  const found: { parting?: Pair; configurationsParting?: Pair; last?: Pair } = {};
  const counts = { pairs: 0, differing: 0 };
  const ends: Snapshot[] = [];
  let isMixed = false;
  let unpaired: Snapshot | undefined;
  const next = (side: number): Named | undefined => {
    const named: Named | undefined = [first, second][side].next().value;
    if (named && ends[side]) isMixed ||= named.snapshot.program !== ends[side].program;
    if (named && (named.snapshot.moment.peaks || !ends[side]?.moment.peaks)) ends[side] = named.snapshot;
    return named;
  };

  for (let a = next(0), b = next(1); a || b; ) {
    const order = a && b ? compare(a.snapshot, b.snapshot) : a ? -1 : 1;
    if (order !== 0) unpaired = (order < 0 ? a : b)?.snapshot;
    if (a && order < 0) onlyInA.push(a.name);
    else if (b && order > 0) onlyInB.push(b.name);
    else if (a && b) {
      const difference = diffSnapshots(a.snapshot, b.snapshot);
      found.last = { a, b, difference };
      if (!difference.same) found.parting ??= found.last;
      if (difference.sameConfiguration === false) found.configurationsParting ??= found.last;
      counts.pairs++;
      counts.differing += Number(!difference.same);
    }
    if (order <= 0) a = next(0);
    if (order >= 0) b = next(1);
  }
  const faults = counts.differing + onlyInA.length + onlyInB.length;
  const series = { same: faults === 0, ...counts, onlyInA, onlyInB, ...found, ends: isMixed ? [] : ends };
  // A series by steps may or may not have been saved with the end of its run.
  const lacksOnlyEnd = faults === 1 && unpaired && endsRun(unpaired) && found.last?.difference.sameProgram;
  return lacksOnlyEnd ? { ...series, same: true, onlyInA: [], onlyInB: [] } : series;
}

const endsRun = (snapshot: Snapshot): boolean => endsStep(snapshot) && decodedIn(snapshot)?.outcome.kind === 'stop';

function compare(a: Snapshot, b: Snapshot): number {
  return endsStep(a) && endsStep(b) ? a.moment.visits - b.moment.visits : a.moment.beta - b.moment.beta;
}
