// A file says whether it was saved for a peak. Those of graphrun 0.1 do not, so there the run must tell.
import type { Slicer } from '../../engine/internal.ts';
import { followsPeak, type Peak, peakOf } from '../../snapshots/inspect/index.ts';
import type { Named } from '../../snapshots/internal.ts';
import { loadEarlier } from './load.ts';

/** The names under which graphrun 0.1 showed a peak. They only say that a replay is worth its time. */
const OLD_PEAK_NAME = /(peak|(log|reference)-n\d+)\.grsnap$/;

export const mayBePeak = ({ name, snapshot }: Named): boolean => snapshot.isPeak || OLD_PEAK_NAME.test(name);

export async function peakIn(named: Named, slicer: Slicer): Promise<Peak | undefined> {
  const { snapshot } = named;
  const earlier = loadEarlier(named);
  // A companion from just one β-step before is how graphrun 0.1 saved a peak.
  const isKnown = snapshot.isPeak || earlier?.beta === snapshot.moment.beta - 1;
  return isKnown || (await followsPeak(snapshot, slicer)) ? peakOf(snapshot, slicer, earlier) : undefined;
}
