// A file says whether it was saved for a peak. Version 1 of the format had only the file's name for that.
import { basename } from 'node:path';
import type { Slicer } from '../../engine/internal.ts';
import { followsPeak, type Peak, peakOf } from '../../snapshots/inspect/index.ts';
import type { Named } from '../../snapshots/internal.ts';
import { loadEarlier } from './load.ts';

/** The names under which graphrun 0.1 saved a peak, and those under which it showed one. */
const OLD_NAME = /^(\d{16}-peak|(term-)?(log|reference)-n\d{7})\.grsnap$/;
const SUGGESTIVE_NAME = /(peak|(log|reference)-n\d+)\.grsnap$/;

export const mayBePeak = ({ name, snapshot }: Named): boolean => snapshot.isPeak || SUGGESTIVE_NAME.test(name);

/** A name that a user chose proves nothing, so there the run must tell. */
export async function peakIn(named: Named, slicer: Slicer): Promise<Peak | undefined> {
  const { name, snapshot } = named;
  const isPeak = snapshot.isPeak || OLD_NAME.test(basename(name)) || (await followsPeak(snapshot, slicer));
  return isPeak ? peakOf(snapshot, slicer, loadEarlier(named)) : undefined;
}
