import type { Encoding } from '../../encoder/layout.ts';
import type { Optimisation } from '../../engine/kam/definition.ts';

/** What the points of one sweep have in common: the Turing machine and its words. */
export interface Subject {
  /** What to call the machine. It is no part of the subject's identity. */
  readonly name: string;
  readonly fingerprint: string;
  readonly pattern: string;
  /** Null if no word is drawn at random. */
  readonly seed: number | null;
  /** If each point is the worst of several words: how many are drawn, or `all`. */
  readonly samples?: number | 'all';
}

/** Which term is reduced, and by which rules. The points of one variant form a series. */
export interface Variant {
  readonly encoding: Encoding;
  /** The optimisations that are taken away, if any are. */
  readonly without?: readonly Optimisation[];
  /** The user's term, if it is not the machine's own. Only its fingerprint identifies it. */
  readonly term?: { readonly name: string; readonly fingerprint: string };
}

/** The options that choose variants. */
export interface Selection {
  readonly encoding?: Encoding;
  readonly without?: readonly Optimisation[];
  /** Add the reference encoding; or with a user's term, the machine's own. */
  readonly compare?: boolean;
  /** Add the three machines that lack an optimisation or both. */
  readonly ablate?: boolean;
}

const ABLATIONS = [undefined, ['unchaining'], ['collection'], ['unchaining', 'collection']] as const;

/** `first`, and what a comparison or an ablation sets beside it. */
export function variantsAround(first: Variant, { compare, ablate }: Selection): Variant[] {
  if (ablate) return ABLATIONS.map((without) => ({ ...first, without }));
  if (!compare) return [first];
  return first.term
    ? [first, { ...first, term: undefined }]
    : (['log', 'reference'] as const).map((encoding) => ({ ...first, encoding }));
}

export const keyOf = ({ encoding, without = [], term }: Variant): string =>
  [encoding, ...without, term?.fingerprint].join(' ');

export const isAblation = (variants: readonly Variant[]): boolean => variants.length === ABLATIONS.length;

/** Without collection the tree of closures passes 2⁵³ almost at once, so the shared graph is judged instead. */
export const measureOf = ({ without }: Variant): 'closures' | 'nodes' =>
  without?.includes('collection') ? 'nodes' : 'closures';

export const labelOfRules = ({ without }: Variant): string =>
  without ? `without ${without.join(' and ')}` : 'whole machine';

/** What to call a variant, `among` those that are shown with it. */
export function labelOf(variant: Variant, among: readonly Variant[] = []): string {
  const { encoding, without, term } = variant;
  const own = among.some((other) => other.term) && "machine's own term";
  return [`${encoding} encoding`, term ? `term ${term.name}` : own, without && labelOfRules(variant)]
    .filter(Boolean)
    .join(', ');
}

export function titleOf({ name, pattern, seed, samples }: Subject): string {
  if (samples === 'all') return `${name}, on the worst word of ${pattern}`;
  if (samples) return `${name}, on the worst of ${samples} words of ${pattern} from seed ${seed}`;
  return `${name}, on ${pattern}${seed === null ? '' : ` with seed ${seed}`}`;
}
