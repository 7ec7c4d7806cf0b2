import type { Viz } from '@viz-js/viz';
import { InputError } from '../../engine/errors.ts';

let graphviz: Promise<Viz> | undefined;

/** Lays out a drawing with Graphviz, which comes as WebAssembly and is loaded on first use. */
export async function svgOf(dot: string): Promise<string> {
  graphviz ??= startGraphviz();
  return (await graphviz).renderString(dot, { format: 'svg' });
}

async function startGraphviz(): Promise<Viz> {
  const { instance } = await import('@viz-js/viz');
  try {
    return await instance();
  } catch (error) {
    throw new InputError({
      cause: `Graphviz, which needs WebAssembly and some 10 GB of address space for it, did not start: ${(error as Error).message}`,
      remedy: 'use --as dot, and lay that out with the dot program; or raise ulimit -v',
    });
  }
}
