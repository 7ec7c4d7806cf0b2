// How bytes reach a file, once output-files.ts has allowed that.
import {
  type BigIntStats,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../engine/internal.ts';
import { waitBriefly } from './output.ts';

type Contents = string | Uint8Array;

const PERMISSIONS = 0o777;

/**
 * Writes a draft beside `file`, and renames it: if that fails, or the process dies, the `existing` file is intact.
 * `confirm` is called at the last moment, and throws if the file may no longer be replaced.
 */
export function replaceWhole(
  file: string,
  contents: Contents,
  existing: BigIntStats | undefined,
  confirm: () => void,
): void {
  // Hidden, so that what a killed process leaves is not taken for the latest file.
  const draft = join(dirname(file), `.graphrun-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  // Nobody may open the draft of a private file before it has that file's mode.
  const descriptor = openSync(draft, 'wx', existing ? 0o600 : 0o666);
  try {
    let hasSameOwner: boolean;
    try {
      writeFileSync(descriptor, contents);
      hasSameOwner = !existing || takeOwnerAndMode(descriptor, existing);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    confirm();
    if (hasSameOwner && renamed(draft, file)) return;
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
  overwrite(file, contents, draft);
}

/** Adds to a descriptor, a pipe or a device. */
export function appendTo(stream: string | number, contents: Contents): void {
  const descriptor = typeof stream === 'number' ? stream : openSync(stream, constants.O_WRONLY | constants.O_APPEND);
  const bytes = typeof contents === 'string' ? Buffer.from(contents) : contents;
  try {
    for (let written = 0; written < bytes.length; ) {
      try {
        written += writeSync(descriptor, bytes, written);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
        waitBriefly();
      }
    }
  } finally {
    if (descriptor !== stream) closeSync(descriptor);
  }
}

/** False if the system refuses: only root can give a file away. */
function takeOwnerAndMode(descriptor: number, { uid, gid, mode }: BigIntStats): boolean {
  const own = fstatSync(descriptor, { bigint: true });
  try {
    if (own.uid !== uid || own.gid !== gid) fchownSync(descriptor, Number(uid), Number(gid));
    if (own.mode !== mode) fchmodSync(descriptor, Number(mode) & PERMISSIONS);
    return true;
  } catch {
    return false;
  }
}

/** False for a file that is mounted by itself, as in a container. */
function renamed(draft: string, file: string): boolean {
  try {
    renameSync(draft, file);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EBUSY') return false;
    throw error;
  }
}

/** For a file that no new one can stand in for. The draft stays until the file is whole. */
function overwrite(file: string, contents: Contents, draft: string): void {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r+');
    writeFileSync(descriptor, contents);
    ftruncateSync(descriptor, Buffer.byteLength(contents));
    fsyncSync(descriptor);
  } catch (error) {
    throw new InputError({
      cause: `cannot write it: ${(error as Error).message}`,
      remedy: `the output is in ${draft}`,
    });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  rmSync(draft);
}
