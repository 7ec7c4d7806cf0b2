import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../engine/internal.ts';
import { runPrefix, SNAPSHOT_SIZE, startsWith } from '../../snapshots/internal.ts';
import { encodePoint, type PointSpec } from '../../snapshots/sweep/index.ts';
import { prepareFolder, readBytes, writeAtomically } from '../files.ts';

/** Enough for the longest word, so that names sort by n. */
const DIGITS = 7;

/** The folder of `--snapshot-dir`: a file for each point. Files under other names are never touched. */
export class PeakFolder {
  private readonly held = new Set<string>();

  /** Unless `force` is set, refuses a folder where one of `specs` would replace another run's file. */
  constructor(
    private readonly path: string,
    specs: readonly PointSpec[],
    force = false,
  ) {
    prepareFolder(path);
    for (const spec of specs) {
      const file = this.fileOf(spec);
      if (!existsSync(file)) continue;
      const run = encodePoint(spec);
      if (startsWith(readBytes(file, SNAPSHOT_SIZE), runPrefix({ program: run.program, run }))) this.held.add(file);
      else if (!force) {
        const remedy = 'choose another folder, or add --force to replace it';
        throw new InputError({ file, cause: "this is another run's snapshot", remedy });
      }
    }
  }

  holds(spec: PointSpec): boolean {
    return this.held.has(this.fileOf(spec));
  }

  save(spec: PointSpec, snapshot: Uint8Array): void {
    writeAtomically(this.fileOf(spec), snapshot);
  }

  private fileOf({ encoding, n }: PointSpec): string {
    return join(this.path, `${encoding}-n${String(n).padStart(DIGITS, '0')}.grsnap`);
  }
}
