// Where the space goes. docs/snapshots.md describes the method.
import { fieldsIn } from '../../encoder/decode.ts';
import type { EncodedRun } from '../../encoder/encode.ts';
import type { Moment } from '../../engine/machine/engine.ts';
import { exactOrInfinite, treeWeights } from '../../engine/machine/measures.ts';
import { follows } from '../../engine/machine/program.ts';
import { type Closure, nodeCount } from '../../engine/machine/state.ts';
import type { Snapshot } from '../snapshot.ts';
import { ENVIRONMENT, fits, type Holding, holdingsOf, placeKey } from './holdings.ts';
import { type Part, partsOf, type Role, rolesOf } from './parts.ts';
import { endOfStep } from './place.ts';

/** Closures by part. They sum to the measure `closures`. */
export type Shares = Readonly<Partial<Record<Part, number>>>;

export interface Attribution {
  readonly shares: Shares;
  /** The role of the value at a position of a node, the environment or the stack, if it is data. */
  roleAt(holder: number, position: number): Role | undefined;
  /** The role of the string that a node is a cell of. */
  roleOf(node: Closure): Role | undefined;
}

const attributions = new WeakMap<Snapshot, Attribution>();

export function attribute(snapshot: Snapshot): Attribution {
  const attribution = attributions.get(snapshot) ?? attributeAfresh(snapshot);
  attributions.set(snapshot, attribution);
  return attribution;
}

function attributeAfresh(snapshot: Snapshot): Attribution {
  const { run, moment } = snapshot;
  const { state } = moment;
  const weightOf = treeWeights(state, () => 1);
  const shares = Object.fromEntries(partsOf(snapshot).map((part) => [part, 0]));
  const add = (part: Part, closures: number): void => {
    shares[part] = exactOrInfinite(shares[part] + closures);
  };
  const placed = new Map<string, Role>();
  const cells = new Array<Role | undefined>(run ? nodeCount(state) : 0);
  const give = ({ place, closure, copies }: Omit<Holding, 'data'>, role: Role | undefined): void => {
    add(role?.part ?? 'other', copies * weightOf(closure));
    if (!role) return;
    placed.set(place, role);
    for (let cell = closure; cell >= 0 && !cells[cell]; cell = state.nodes[state.starts[cell] + 1]) cells[cell] = role;
  };

  if (!run) {
    for (const part of ['environment', 'stack'] as const) for (const root of state[part]) add(part, weightOf(root));
  } else if (follows(run.program, state, run.program.counted)) {
    // The environment is the fields, last first, and then the continuation and the loop.
    const roles = rolesOf(run.encoded.layout).reverse();
    state.environment.forEach((closure, position) => {
      if (position >= roles.length) add('continuation', weightOf(closure));
      else give({ place: placeKey(ENVIRONMENT, position), closure, copies: 1 }, roles[position]);
    });
    for (const closure of state.stack) add('other', weightOf(closure));
  } else {
    const roles = rolesOf(run.encoded.layout);
    const { holdings, code } = holdingsOf(run.program.terms, state, roles);
    add('continuation', code);
    const lengths = isAmbiguous(roles) ? nextLengths(run, moment) : undefined;
    const cast = casting(holdings, roles, weightOf, lengths);
    for (const holding of holdings) give(holding, cast.get(holding) ?? spareRole(holding, roles));
  }
  return {
    shares,
    roleAt: (holder, position) => placed.get(placeKey(holder, position)),
    roleOf: (node) => cells[node],
  };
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
