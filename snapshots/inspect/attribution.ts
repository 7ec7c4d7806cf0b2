// Where the space goes. docs/snapshots.md describes the method.
import { fieldsIn } from '../../encoder/decode.ts';
import type { EncodedRun } from '../../encoder/encode.ts';
import type { Moment } from '../../engine/kam/engine.ts';
import { exactOrInfinite, treeWeights } from '../../engine/kam/measures.ts';
import { follows } from '../../engine/kam/program.ts';
import type { Closure } from '../../engine/kam/state.ts';
import type { Snapshot } from '../snapshot.ts';
import { fits, type Holding, holdingsOf } from './holdings.ts';
import { type Part, partsOf, type Role, rolesOf } from './parts.ts';
import { endOfStep } from './place.ts';

/** Closures by part. They sum to the measure `closures`. */
export type Shares = Readonly<Partial<Record<Part, number>>>;

export function attribute(snapshot: Snapshot): Shares {
  const { run, moment } = snapshot;
  const { state } = moment;
  const weightOf = treeWeights(state, () => 1);
  const shares = Object.fromEntries(partsOf(snapshot).map((part) => [part, 0]));
  const add = (part: Part, closures: number): void => {
    shares[part] = exactOrInfinite(shares[part] + closures);
  };

  if (!run) {
    for (const part of ['environment', 'stack'] as const) for (const root of state[part]) add(part, weightOf(root));
  } else if (follows(run.program, state, run.program.counted)) {
    // The environment is the fields, last first, and then the continuation and the loop.
    const roles = rolesOf(run.encoded.layout).reverse();
    for (const [at, closure] of state.environment.entries()) add(roles[at]?.part ?? 'continuation', weightOf(closure));
    for (const closure of state.stack) add('other', weightOf(closure));
  } else {
    const roles = rolesOf(run.encoded.layout);
    const { holdings, code } = holdingsOf(run.program.terms, state, roles);
    add('continuation', code);
    const lengths = isAmbiguous(roles) ? nextLengths(run, moment) : undefined;
    const cast = casting(holdings, roles, weightOf, lengths);
    for (const holding of holdings) {
      const role = cast.get(holding) ?? spareRole(holding, roles);
      add(role?.part ?? 'other', holding.copies * weightOf(holding.closure));
    }
  }
  return shares;
}

/** Gives each role to one holding that fits it: the closest in length if that is known, else the longest. */
function casting(
  holdings: readonly Holding[],
  roles: readonly Role[],
  weightOf: (closure: Closure) => number,
  lengths: readonly number[] | undefined,
): Map<Holding, Role> {
  const pairs = roles.flatMap((role, field) =>
    holdings
      .filter(({ data }) => fits(data, role))
      .map((holding) => {
        const weight = weightOf(holding.closure);
        // An empty string is also the last character of a larger alphabet, and strings are the likelier.
        // The position is taken apart and rebuilt within a step, so the tapes choose before it does.
        const doubt = role.shape === 'character' ? 0.5 : lengths && role.part === 'head' ? 2 : 0;
        return { role, holding, distance: (lengths ? Math.abs(weight - lengths[field]) : -weight) + doubt };
      }),
  );
  const cast = new Map<Holding, Role>();
  const open = new Set(roles);
  for (const { role, holding } of pairs.sort((a, b) => a.distance - b.distance)) {
    if (!cast.has(holding) && open.delete(role)) cast.set(holding, role);
  }
  return cast;
}

/** Data beyond the fields: the copy of the position that `lookup` counts down, and its place in the input. */
function spareRole({ data }: Holding, roles: readonly Role[]): Role | undefined {
  return roles.find((role) => (role.part === 'head' || role.part === 'input') && fits(data, role));
}

/** Whether two parts have strings that look alike. */
function isAmbiguous(roles: readonly Role[]): boolean {
  const strings = roles.filter(({ shape }) => shape === 'string');
  return strings.some((a) => strings.some((b) => a.part !== b.part && a.symbols.length === b.symbols.length));
}

/** The closures in each field of the next configuration. A step changes a field by one cell at most. */
function nextLengths(run: EncodedRun, moment: Moment): number[] | undefined {
  const state = endOfStep(run, moment);
  return fieldsIn(run, state)?.map(treeWeights(state, () => 1));
}
