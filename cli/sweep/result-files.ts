import { appendFileSync, closeSync, existsSync, fsyncSync, openSync, statSync, truncateSync } from 'node:fs';
import { enforce, InputError } from '../../engine/internal.ts';
import { parseResults, type Result, type ResultStore, resultLine, SWEEP_POINTS } from '../../snapshots/sweep/index.ts';
import { fileError, warn } from '../errors.ts';
import { nameOfFile, readBytes, TEXT_FILE } from '../host/files.ts';

const LINE_FEED = 10;

/** Not `readText`, which would normalise the pattern and guess at the encoding of a torn last line. */
function read(path: string): ReturnType<typeof parseResults> & { bytes: Uint8Array } {
  const file = nameOfFile(path);
  const bytes = readBytes(path, TEXT_FILE);
  const parsed = parseResults(new TextDecoder().decode(bytes), file);
  if (parsed.tornLine) warn({ file, line: parsed.tornLine, cause: 'the last line was cut short, and is left out' });
  return { ...parsed, bytes };
}

/** The results in each file of `--from`. */
export function readResults(paths: readonly string[]): Result[][] {
  let total = 0;
  return paths.map((path) => {
    const { results } = read(path);
    total += results.length;
    enforce(SWEEP_POINTS, total, 'merge fewer files');
    if (results.length === 0) warn({ file: nameOfFile(path), cause: 'the file holds no results' });
    return results;
  });
}

/** The file of `--out`. It only grows, by one whole line a write. */
export class ResultLog implements ResultStore {
  readonly earlier: readonly Result[] = [];
  /** What a crash left at the end is mended only once the file is known to be this sweep's. */
  private mend = (): void => {};

  constructor(private readonly path: string) {
    if (!existsSync(path)) return;
    if (!statSync(path).isFile()) {
      throw new InputError({ file: path, cause: '--out must be able to read this back', remedy: 'name a plain file' });
    }
    const { results, tornLine, bytes } = read(path);
    const whole = bytes.lastIndexOf(LINE_FEED) + 1;
    this.earlier = results;
    if (tornLine) this.mend = () => truncateSync(path, whole);
    else if (whole < bytes.length) this.mend = () => appendFileSync(path, '\n');
  }

  append(result: Result): void {
    let descriptor: number | undefined;
    try {
      this.mend();
      this.mend = () => {};
      descriptor = openSync(this.path, 'a');
      appendFileSync(descriptor, resultLine(result));
      fsyncSync(descriptor);
    } catch (error) {
      throw fileError(error, this.path, 'write');
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
}
