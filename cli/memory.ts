import { readFileSync } from 'node:fs';
import { DEFAULT_MEMORY_MB, MEGABYTE } from '../engine/internal.ts';

/** The limits of `ulimit -d` and `ulimit -v`, with the megabytes of each that Node takes for itself. */
const PROCESS_LIMITS = [
  [/^Max data size +(\d+)/m, 150],
  [/^Max address space +(\d+)/m, 1000],
] as const;
const LEAST_MB = 16;

let megabytes: number | undefined;

/** The default of `--max-memory`. Under a cap it is lower, so that a run ends with `limit` and is not killed. */
export function defaultMemory(): number {
  megabytes ??= Math.max(LEAST_MB, Math.min(DEFAULT_MEMORY_MB, Math.floor(availableMegabytes() / 3)));
  return megabytes;
}

function availableMegabytes(): number {
  const container = (process.constrainedMemory() || Infinity) / MEGABYTE;
  try {
    const limits = readFileSync('/proc/self/limits', 'utf8');
    const left = PROCESS_LIMITS.map(
      ([pattern, taken]) => Number(pattern.exec(limits)?.[1] ?? Infinity) / MEGABYTE - taken,
    );
    return Math.min(container, ...left);
  } catch {
    // Only Linux has that file.
    return container;
  }
}
