import { type Constructor, constructorOf } from '../../engine/kam/constructors.ts';
import { type Closure, nodeCount, type State, termOf, valuesOf } from '../../engine/kam/state.ts';
import type { Term, TermStore } from '../../engine/term/store.ts';
import type { Role } from './parts.ts';

/** What holds a closure: a node's number, or one of these. */
export const ENVIRONMENT = -1;
export const STACK = -2;

export const placeKey = (holder: number, position: number): string => `${holder} ${position}`;

/** A Scott string or character that is held by a root or by code, and not by a cell. */
export interface Holding {
  readonly closure: Closure;
  readonly data: Constructor<Term>;
  /** How often it occurs in the state as a tree. */
  readonly copies: number;
}

/** Whether a character, a cell or an empty string could be the value of a field with this role. */
export function fits({ cases, choice, fields }: Constructor<Term>, { shape, symbols }: Role): boolean {
  if (shape === 'character') return cases === symbols.length && fields.length === 0;
  return cases === symbols.length + 1 && fields.length === (choice === symbols.length ? 0 : 1);
}

/** Divides a state into its data and the number of closures of code around them. The oldest holder comes first. */
export function holdingsOf(
  terms: TermStore,
  state: State,
  roles: readonly Role[],
): { holdings: Holding[]; code: number } {
  const known = new Map<Term, Constructor<Term> | undefined>();
  const dataIn = (term: Term): Constructor<Term> | undefined => {
    if (!known.has(term)) {
      const found = constructorOf(terms, term);
      known.set(term, found && roles.some((role) => fits(found, role)) ? found : undefined);
    }
    return known.get(term);
  };

  const groups: Holding[][] = [];
  const copiesOf = new Float64Array(nodeCount(state));
  let code = 0;
  const hold = (values: Int32Array, copies: number): void => {
    const holdings: Holding[] = [];
    groups.push(holdings);
    for (let position = values.length - 1; position >= 0; position--) {
      const closure = values[position];
      const data = dataIn(termOf(state, closure));
      if (data) holdings.push({ closure, data, copies });
      else {
        code += copies;
        if (closure >= 0) copiesOf[closure] += copies;
      }
    }
  };
  hold(state.environment, 1);
  hold(state.stack, 1);
  // A node's holders have higher numbers, so its count is complete when its turn comes.
  for (let node = copiesOf.length - 1; node >= 0; node--) {
    if (copiesOf[node] > 0) hold(valuesOf(state, node), copiesOf[node]);
  }
  return { holdings: groups.reverse().flat(), code };
}
