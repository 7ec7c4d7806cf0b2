import type { Configuration } from '../../encoder/internal.ts';

/** A configuration as `--trace`, `inspect` and `diff` write it. */
export function configurationJson({ state, tapes }: Configuration): object {
  return { state, tapes: tapes.map(({ cells }) => cells.join('')), heads: tapes.map(({ head }) => head) };
}
