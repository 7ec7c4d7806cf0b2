import { closeSync, openSync, readSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../engine/errors.ts';
import type { Moment } from '../../engine/machine/engine.ts';
import { encodeSnapshot, runPrefix, type Subject } from '../../snapshots/format/write.ts';
import { fileError } from '../errors.ts';
import { prepareFolder, writeAtomically } from '../files.ts';
import { snapshotNames } from './load.ts';

/** Enough digits for any β count, so that names sort in run order. */
const DIGITS = 16;
const OWN_NAME = /^\d{16}(-peak)?\.grsnap$/;
const PEAK_ENDING = '-peak.grsnap';

/** A folder that holds the snapshots of one run. Files under other names are never touched. */
export class SnapshotFolder {
  readonly saved = new Set<string>();
  private readonly earlier: string[];

  /** Another run's snapshots are refused, or removed under `force`. */
  constructor(
    readonly path: string,
    private readonly subject: Subject,
    force = false,
  ) {
    prepareFolder(path);
    const prefix = runPrefix(subject);
    this.earlier = snapshotNames(path).filter((name) => OWN_NAME.test(name));
    const foreign = this.earlier.filter((name) => !opensWith(join(path, name), prefix));
    if (foreign.length > 0 && !force) {
      throw new InputError({
        file: path,
        cause: `the folder holds another run's snapshots, such as ${foreign[0]}`,
        remedy: 'choose another folder, or add --force to replace them',
      });
    }
    this.remove(foreign);
  }

  /** Returns the file's path. */
  save(moment: Moment, ending = '.grsnap'): string {
    const file = join(this.path, `${String(moment.beta).padStart(DIGITS, '0')}${ending}`);
    writeAtomically(file, encodeSnapshot({ ...this.subject, moment }));
    this.saved.add(file);
    return file;
  }

  /** A peak supersedes those that were saved for a shorter stretch of the run. */
  savePeak(moment: Moment): void {
    this.save(moment, PEAK_ENDING);
    this.remove(this.earlier.filter((name) => name.endsWith(PEAK_ENDING) && Number.parseInt(name, 10) < moment.beta));
  }

  private remove(names: readonly string[]): void {
    try {
      for (const name of names) rmSync(join(this.path, name), { force: true });
    } catch (error) {
      throw fileError(error, this.path, 'write');
    }
  }
}

function opensWith(file: string, prefix: Uint8Array): boolean {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const start = Buffer.alloc(prefix.length);
    return readSync(descriptor, start) === start.length && start.equals(prefix);
  } catch (error) {
    throw fileError(error, file, 'read');
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
