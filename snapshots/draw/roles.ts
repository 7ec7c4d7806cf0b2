// Which field of the configuration each value of a state is. Its shape cannot tell: two tapes have the same cells,
// and a blank is also the empty string of bits. But the machine's term binds each field to a variable of its own.
import { constructorOf } from '../../engine/kam/constructors.ts';
import { DefinitionEngine } from '../../engine/kam/definition-engine.ts';
import { type Closure, nodeCount, termOf, valuesOf } from '../../engine/kam/state.ts';
import type { Term } from '../../engine/term/store.ts';
import { ENVIRONMENT, fits, placeKey, STACK } from '../inspect/holdings.ts';
import { type Role, rolesOf } from '../inspect/parts.ts';
import type { Snapshot } from '../snapshot.ts';
import { Names } from './names.ts';

/** Far more than it takes the machine's term to empty its stack. Only a forged state could use it up. */
const MOST_TRANSITIONS = 100_000;

interface Place {
  readonly holder: number;
  readonly position: number;
  readonly value: Closure;
}

export class Roles {
  /** Those of a configuration, in the order of its tuple, so the state is last. A plain λ-term has none. */
  readonly fields: readonly Role[] = [];
  /** Those, and what `lookup` has besides: its copies of the position and the input, and the symbol that it finds. */
  readonly all: readonly Role[] = [];
  /** The nodes and roots that hold a value with a role. */
  readonly holders = new Set<number>();
  private readonly placed = new Map<string, Role>();
  /** A cell is shared by all the strings that end as it does. */
  private readonly cells: (readonly Role[] | undefined)[] = [];

  constructor(private readonly snapshot: Snapshot) {
    const { run, moment } = snapshot;
    if (!run) return;
    this.fields = rolesOf(run.encoded.layout);
    const spares = run.encoded.layout.encoding === 'log' ? this.fields.slice(0, 2) : [];
    this.all = [...this.fields, ...spares.slice(0, 1).map((input): Role => ({ ...input, shape: 'character' }))];
    this.cells = new Array(nodeCount(moment.state));

    // A value under another name is the field that no variable holds, as while a head moves along its tape.
    const { unnamed, taken } = this.castByName();
    const open = this.fields.filter((role) => !taken.has(role));
    const rank = ({ shape, part }: Role): number =>
      shape === 'string' ? 0 : open.some((other) => other.shape === 'string' && other.part === part) ? 1 : 2;
    const candidates = new Set(open.toSorted((a, b) => rank(a) - rank(b)));
    for (const place of unnamed) {
      const role = [...candidates, ...spares, ...this.all.slice(this.fields.length)].find((it) =>
        this.fit(place.value, it),
      );
      if (!role) continue;
      candidates.delete(role);
      this.give(place, role);
    }
  }

  /** The role of the value at a position of a node, the environment or the stack. */
  at(holder: number, position: number): Role | undefined {
    return this.placed.get(placeKey(holder, position));
  }

  /** The roles of the strings that a node is a cell of, one for each part. */
  ofCell(node: Closure): readonly Role[] | undefined {
    return this.cells[node];
  }

  /** Walks the closures of code. Returns the data that it met under no field's name, and the fields that it found. */
  private castByName(): { unnamed: Place[]; taken: Set<Role> } {
    const { program, moment } = this.snapshot;
    const { state } = moment;
    const names = Names.of(program);
    // The environment at the end of a step is the fields, last first.
    const fieldNames = names.variables(program.terms.body(program.counted as Term));
    const byName = new Map(this.fields.toReversed().map((role, at) => [fieldNames[at], role]));
    const unnamed: Place[] = [];
    const taken = new Set<Role>();
    const code = new Set<Closure>();
    const cast = (holder: number, values: Int32Array, variables: readonly (string | undefined)[]): void => {
      values.forEach((value, position) => {
        const role = byName.get(variables[position] ?? '');
        // One of many states is a tuple of digits, which fits no role.
        if (role && (this.fit(value, role) || role === this.fields.at(-1))) {
          taken.add(role);
          this.give({ holder, position, value }, role);
        } else if (this.all.some((other) => this.fit(value, other))) unnamed.push({ holder, position, value });
        else if (value >= 0) code.add(value);
      });
    };
    cast(ENVIRONMENT, state.environment, names.variables(state.focus));
    cast(STACK, state.stack, this.bindersOfStack());
    for (const node of code) cast(node, valuesOf(state, node), names.variables(termOf(state, node)));
    return { unnamed, taken };
  }

  /** The variable that each entry of the stack will be bound to, found by reducing on. */
  private bindersOfStack(): (string | undefined)[] {
    const { program, moment } = this.snapshot;
    const binders: (string | undefined)[] = [];
    let waiting = moment.state.stack.length;
    if (waiting === 0) return binders;
    const engine = new DefinitionEngine(program, moment);
    for (let pushed = 0; waiting > 0 && engine.transitions < MOST_TRANSITIONS; ) {
      const { focus } = engine;
      const rule = engine.transition();
      if (rule === undefined) break;
      if (rule === 'pushValue' || rule === 'pushClosure') pushed++;
      else if (rule === 'beta' && pushed > 0) pushed--;
      else if (rule === 'beta') binders[--waiting] = program.terms.binderNames.get(focus);
    }
    return binders;
  }

  private fit(value: Closure, role: Role): boolean {
    const data = constructorOf(this.snapshot.program.terms, termOf(this.snapshot.moment.state, value));
    return data !== undefined && fits(data, role);
  }

  private give({ holder, position, value }: Place, role: Role): void {
    const { cells } = this;
    const { nodes, starts } = this.snapshot.moment.state;
    this.placed.set(placeKey(holder, position), role);
    this.holders.add(holder);
    if (role.shape !== 'string') return;
    const alone = [role];
    for (let cell = value; cell >= 0; cell = nodes[starts[cell] + 1]) {
      const known = cells[cell];
      if (known?.some(({ part }) => part === role.part)) return;
      cells[cell] = known ? [...known, role] : alone;
    }
  }
}
