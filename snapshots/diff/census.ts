import { termOf } from '../../engine/machine/state.ts';
import type { Term } from '../../engine/term/store.ts';
import { Names } from '../draw/names.ts';
import { termName } from '../draw/term-text.ts';
import { attribute } from '../inspect/attribution.ts';
import { nameOfPart, type Part } from '../inspect/parts.ts';
import type { Snapshot } from '../snapshot.ts';
import { UNMATCHED } from './match.ts';

export interface Census {
  /** The commonest kinds, most first. */
  readonly kinds: readonly { readonly name: string; readonly nodes: number }[];
  /** The nodes of other kinds. */
  readonly others: number;
}

const MOST_KINDS = 4;

/** Counts the nodes that have twins, or those that have none: cells by what they belong to, the rest by term. */
export function census(snapshot: Snapshot, twins: Int32Array, matched: boolean): Census {
  const attribution = attribute(snapshot);
  const counts = new Map<Part | Term, number>();
  twins.forEach((twin, node) => {
    if ((twin !== UNMATCHED) !== matched) return;
    const kind = attribution.roleOf(node)?.part ?? termOf(snapshot.moment.state, node);
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  });
  const sorted = [...counts].sort(([, a], [, b]) => b - a);
  return {
    kinds: sorted.slice(0, MOST_KINDS).map(([kind, nodes]) => ({
      name: typeof kind === 'string' ? nameOfPart(kind) : termName(Names.of(snapshot.program), kind),
      nodes,
    })),
    others: sorted.slice(MOST_KINDS).reduce((sum, [, nodes]) => sum + nodes, 0),
  };
}
