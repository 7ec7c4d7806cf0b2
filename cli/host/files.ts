import {
  accessSync,
  type BigIntStats,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeText } from '../../encoder/internal.ts';
import { enforce, InputError, type Limit, MEGABYTE } from '../../engine/internal.ts';
import { fileError } from '../errors.ts';
import { captured, waitBriefly } from './output.ts';

export const TEXT_FILE: Limit = { name: 'text file size', most: 64, unit: 'MB' };

/** What messages call a path, where `-` is standard input. */
export const nameOfFile = (path: string): string => (path === '-' ? 'standard input' : path);

/** What is the same under all the names of a file: its links, hard and symbolic, and its descriptors. */
export const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

/** The identities of this command's inputs, which no output may replace. */
export const filesRead = new Set<string>();

/** A whole file, or standard input for `-`. `limit` is in megabytes. */
export function readBytes(path: string, limit: Limit): Uint8Array {
  let descriptor = 0;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    const stats = fstatSync(descriptor, { bigint: true });
    filesRead.add(identityOf(stats));
    const size = Number(stats.size);
    enforce(limit, size / MEGABYTE);
    // A pipe has no size, so the limit is checked as it is read too.
    const chunks: Uint8Array[] = [];
    for (let total = 0; ; ) {
      const chunk = readChunk(descriptor, total === 0 && size > 0 ? size : 1 << 16);
      if (chunk.length === 0) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
      total += chunk.length;
      enforce(limit, total / MEGABYTE);
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileError(error, nameOfFile(path), 'read');
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** A text file, however it was saved. */
export function readText(path: string): string {
  const bytes = readBytes(path, TEXT_FILE);
  try {
    return decodeText(bytes);
  } catch (error) {
    throw fileError(error, nameOfFile(path), 'read');
  }
}

/** Makes a folder if need be, and refuses one that cannot be written to. */
export function prepareFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw fileError(error, path, 'write');
  }
}

/** Writes a file whole or not at all: if this fails, or the process dies, an earlier file is intact. */
export function writeAtomically(path: string, contents: string | Uint8Array): void {
  let temporary: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, must not be replaced.
    if (existing && !existing.isFile()) {
      writeFileSync(path, contents);
      return;
    }
    const target = existing ? realpathSync(path) : path;
    // Hidden, so that what a killed process leaves is not taken for the latest file.
    const hidden = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
    const descriptor = openSync(hidden, 'w');
    temporary = hidden;
    try {
      writeFileSync(descriptor, contents);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, target);
  } catch (error) {
    if (temporary) rmSync(temporary, { force: true });
    throw fileError(error, path, 'write');
  }
}

/** Refuses to write `output` over one of the files that it is made from. */
export function protectSources(output: string, sources: readonly (string | undefined)[]): void {
  if (!existsSync(output)) return;
  if (sources.some((source) => source && existsSync(source) && realpathSync(source) === realpathSync(output))) {
    throw new InputError({
      file: output,
      cause: 'the output would replace its own source',
      remedy: 'name another file',
    });
  }
}

/** For `-o`: sends what `work` prints to the file `output`, unless that is missing or `-`. */
export async function printingTo(
  output: string | undefined,
  sources: readonly (string | undefined)[],
  work: () => void | Promise<void>,
): Promise<void> {
  if (output === undefined || output === '-') return work();
  protectSources(output, sources);
  writeAtomically(output, await captured(work));
}

function readChunk(descriptor: number, length: number): Uint8Array {
  const chunk = Buffer.allocUnsafe(length);
  for (;;) {
    try {
      const read = readSync(descriptor, chunk, 0, length, null);
      return read < length / 2 ? Buffer.from(chunk.subarray(0, read)) : chunk.subarray(0, read);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      waitBriefly();
    }
  }
}
