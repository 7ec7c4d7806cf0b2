import { closeSync, openSync, readSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, type Moment } from '../../engine/internal.ts';
import { encodeSnapshot, runPrefix, type SnapshotStore, type Subject } from '../../snapshots/internal.ts';
import { fileError } from '../errors.ts';
import { prepareFolder, writeAtomically } from '../host/files.ts';
import { earlierFileOf, snapshotNames } from './load.ts';

/** Enough digits for any β count, so that names sort in run order. */
const DIGITS = 16;
const OWN_NAME = /^\d{16}(-peak)?\.grsnap$/;
const PEAK_ENDING = '-peak.grsnap';

/** A folder that holds the snapshots of one run. Files under other names are never touched. */
export class SnapshotFolder implements SnapshotStore {
  readonly saved = new Set<string>();
  private readonly found: string[];

  /** Another run's snapshots are refused, or removed under `force`. */
  constructor(
    readonly path: string,
    private readonly subject: Subject,
    force = false,
  ) {
    prepareFolder(path);
    const prefix = runPrefix(subject);
    this.found = snapshotNames(path).filter((name) => OWN_NAME.test(name));
    const foreign = this.found.filter((name) => !opensWith(join(path, name), prefix));
    if (foreign.length > 0 && !force) {
      throw new InputError({
        file: path,
        cause: `the folder holds another run's snapshots, such as ${foreign[0]}`,
        remedy: 'choose another folder, or add --force to replace them',
      });
    }
    this.remove(foreign);
  }

  save(moment: Moment, ending = '.grsnap'): string {
    const file = join(this.path, `${String(moment.beta).padStart(DIGITS, '0')}${ending}`);
    writeAtomically(file, encodeSnapshot({ ...this.subject, moment }));
    this.saved.add(file);
    return file;
  }

  /** A peak supersedes those that were saved for a shorter stretch of the run. */
  savePeak(moment: Moment): string {
    const file = this.save(moment, PEAK_ENDING);
    this.remove(this.found.filter((name) => name.endsWith(PEAK_ENDING) && Number.parseInt(name, 10) < moment.beta));
    return file;
  }

  attach(file: string, earlier: Moment): void {
    writeAtomically(earlierFileOf(file), encodeSnapshot({ ...this.subject, moment: earlier }));
  }

  private remove(names: readonly string[]): void {
    try {
      const files = names.map((name) => join(this.path, name));
      for (const file of [...files, ...files.map(earlierFileOf)]) rmSync(file, { force: true });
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
