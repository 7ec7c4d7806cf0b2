import { type Constructor, constructorIn, constructorOf } from '../../engine/machine/constructors.ts';
import { type Closure, nodeCount, type State, termOf, valuesOf } from '../../engine/machine/state.ts';
import type { Term } from '../../engine/term/store.ts';
import { grouped } from '../../engine/text.ts';
import { type Attribution, attribute } from '../inspect/attribution.ts';
import { fits } from '../inspect/holdings.ts';
import { nameOfPart, type Role } from '../inspect/parts.ts';
import type { Snapshot } from '../snapshot.ts';
import { Names } from './names.ts';
import { clipped, NAME_WIDTH, termName, termText } from './term-text.ts';

const MOST_SYMBOLS = 12;

/** Calls `visit` for each pointer to a node, with the node that holds it, or a negative number for a root. */
export function forEachPointer(state: State, visit: (node: Closure, holder: number) => void): void {
  const { nodes, starts, environment, stack } = state;
  for (const roots of [environment, stack]) for (const root of roots) if (root >= 0) visit(root, -1);
  for (let holder = 0; holder < nodeCount(state); holder++) {
    for (let at = starts[holder] + 1; at < starts[holder + 1]; at++) if (nodes[at] >= 0) visit(nodes[at], holder);
  }
}

/** A state with what its closures mean: their names, their roles and who shares them. */
export class Reading {
  readonly state: State;
  readonly names: Names;
  readonly attribution: Attribution;
  /** How many pointers there are to each node. */
  readonly references: Int32Array;
  /** 1 for a node that something other than a cell points to, so that a cell is the first of a whole string. */
  private readonly isFirst: Uint8Array;

  constructor(readonly snapshot: Snapshot) {
    const { state } = snapshot.moment;
    this.state = state;
    this.names = Names.of(snapshot.program);
    this.attribution = attribute(snapshot);
    const references = new Int32Array(nodeCount(state));
    this.isFirst = new Uint8Array(references.length);
    forEachPointer(state, (node, holder) => {
      references[node]++;
      if (holder < 0 || !this.attribution.roleOf(holder)) this.isFirst[node] = 1;
    });
    this.references = references;
  }

  /** A node that holds only labelled terms, written with them in place, if that fits. */
  inline(node: Closure, width: number): string | undefined {
    const values = Array.from(valuesOf(this.state, node), (value) => ~value as Term);
    const term = termOf(this.state, node);
    if (this.names.label(term) || !values.every((value) => this.names.label(value))) return undefined;
    const text = termText(this.names, term, width + 1, { values, open: true });
    return text.length <= width ? text : undefined;
  }

  /** What to call the cells from `cell` on. */
  titleOf(cell: Closure, { part }: Role): string {
    if (part !== 'head') return nameOfPart(part);
    return this.isFirst[cell] ? `position ${grouped(this.numberIn(cell))}` : 'higher bits';
  }

  /** The number in a string of bits, lowest first. */
  private numberIn(string: Closure): number {
    const cellOf = (closure: Closure): Constructor<Closure> | undefined =>
      constructorIn(this.snapshot.program.terms, this.state, closure);
    let number = 0;
    for (let cell = cellOf(string), unit = 1; cell?.fields.length === 1; cell = cellOf(cell.fields[0]), unit *= 2) {
      if (cell.choice === 1) number += unit;
    }
    return number;
  }

  /** The symbol in a node that is a cell of a string. */
  symbolIn(node: Closure): string | undefined {
    const role = this.attribution.roleOf(node);
    const data = role && constructorOf(this.snapshot.program.terms, termOf(this.state, node));
    return data && fits(data, role) ? role.symbols[data.choice] : undefined;
  }

  /** A closed term, spelled out if it is data. One term can be a blank in one role and an empty string in another. */
  spell(term: Term, role: Role | undefined): string {
    const { terms } = this.snapshot.program;
    let data = constructorOf(terms, term);
    if (!role || !data || !fits(data, role)) return termName(this.names, term);
    if (role.shape === 'character') return clipped(`⌈${role.symbols[data.choice]}⌉`, NAME_WIDTH);
    const symbols: string[] = [];
    for (; data?.fields.length === 1; data = constructorOf(terms, data.fields[0])) {
      if (symbols.length === MOST_SYMBOLS) return `“${symbols.join('')}…”`;
      symbols.push(role.symbols[data.choice]);
    }
    return symbols.length > 0 ? `“${symbols.join('')}”` : 'ε';
  }
}
