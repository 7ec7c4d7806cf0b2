import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../engine/internal.ts';
import { SNAPSHOT_SIZE } from '../../snapshots/internal.ts';
import { isPeakOf, type PeakStore, type Task } from '../../snapshots/sweep/index.ts';
import { prepareFolder, readBytes, writeAtomically } from '../host/files.ts';
import { earlierFileOf } from '../snapshots/load.ts';

/** Enough for the longest word, so that names sort by n. */
const DIGITS = 7;

/** The folder of `--snapshot-dir`: a file for each point. Files under other names are never touched. */
export class PeakFolder implements PeakStore {
  private readonly held = new Set<string>();

  /** Unless `force` is set, refuses a folder where one of `tasks` would replace another run's file. */
  constructor(
    private readonly path: string,
    tasks: readonly Task[],
    force = false,
  ) {
    if (tasks.some(({ variant }) => variant.without)) {
      throw new InputError({
        cause:
          'a snapshot holds a state of the whole machine, and has no place for what piles up without an optimisation',
        remedy: 'drop --snapshot-dir',
      });
    }
    prepareFolder(path);
    for (const task of tasks) {
      const file = this.fileOf(task);
      if (!existsSync(file)) continue;
      if (isPeakOf(task, readBytes(file, SNAPSHOT_SIZE))) this.held.add(file);
      else if (!force) {
        const remedy = 'choose another folder, or add --force to replace it';
        throw new InputError({ file, cause: "this is another run's snapshot", remedy });
      }
    }
  }

  holds(task: Task): boolean {
    return this.held.has(this.fileOf(task));
  }

  save(task: Task, { before, after }: { before: Uint8Array; after: Uint8Array }): void {
    writeAtomically(earlierFileOf(this.fileOf(task)), before);
    writeAtomically(this.fileOf(task), after);
  }

  private fileOf({ variant: { encoding, term }, n }: Task): string {
    return join(this.path, `${term ? 'term-' : ''}${encoding}-n${String(n).padStart(DIGITS, '0')}.grsnap`);
  }
}
