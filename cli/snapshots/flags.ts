// What a run needs to know of snapshots before it loads the code that writes them.

import { InputError } from '../../engine/errors.ts';
import type { Moment } from '../../engine/machine/engine.ts';
import type { Subject } from '../../snapshots/format/write.ts';
import { type ScheduleFlags, spelled } from './continuation.ts';
import type { SnapshotSchedule } from './schedule.ts';

const NEEDING_FOLDER = ['snapshotAt', 'snapshotEvery', 'snapshotSteps', 'snapshotPeak'] as const;

export function asksForSnapshots(flags: ScheduleFlags): boolean {
  return flags.snapshotDir !== undefined || NEEDING_FOLDER.some((flag) => flags[flag] !== undefined);
}

/** The schedule that the flags ask for, if any, with its folder ready. `--snapshot-peak` needs a measured run. */
export async function snapshotScheduleFor(
  subject: Subject,
  flags: ScheduleFlags,
  from?: Moment,
): Promise<SnapshotSchedule | undefined> {
  if (flags.snapshotDir !== undefined) {
    return new (await import('./schedule.ts')).SnapshotSchedule(subject, flags.snapshotDir, flags, from);
  }
  const stray = NEEDING_FOLDER.find((flag) => flags[flag] !== undefined);
  if (!stray) return undefined;
  throw new InputError({ cause: `${spelled(stray)} needs a folder to write to`, remedy: 'add --snapshot-dir FOLDER' });
}
