import { ATOM, type Term, type TermStore } from '../store.ts';
import type { Sharing } from './sharing.ts';

/** Atoms past this many share a bit, which at worst renames a variable without need. */
const ATOM_BITS = 31;
/** No name, or one that another dialect allows and that graphrun's would not read back. */
const UNUSABLE_NAME = /^(|let|in)$|-(-|$)|#/;

/** Names the variables and definitions of a term, as the user did where that captures nothing. */
export class Names {
  /** The names of the binders in scope, outermost first. */
  private readonly bound: string[] = [];
  /** The names for the current row of binders, and how many of them have been taken. */
  private row: readonly (string | undefined)[] = [];
  private taken = 0;
  private readonly rows = new Map<string, (string | undefined)[]>();
  private readonly letters: number[] = [];
  private readonly depthsOf = new Map<string, number[]>();
  private readonly defined = new Set<string>();
  private readonly suffixes = new Map<string, number>();
  private readonly atomBits = new Map<string, number>();
  /** By term, the bits of the atoms in it. */
  private readonly atomsIn: Int32Array;

  constructor(
    private readonly terms: TermStore,
    members: Sharing['members'],
  ) {
    this.atomsIn = new Int32Array(members[members.length - 1] + 1);
    for (let at = 0; at < members.length; at++) {
      const term = members[at];
      if (terms.kind(term) === ATOM) {
        this.atomsIn[term] = 1 << Math.min(this.atomBits.size, ATOM_BITS);
        this.atomBits.set(terms.atomName(term), this.atomsIn[term]);
      } else if (this.atomBits.size > 0) {
        this.atomsIn[term] = this.atomsIn[terms.firstChild(term)] | this.atomsIn[terms.secondChild(term)];
      }
    }
  }

  get depth(): number {
    return this.bound.length;
  }

  variable(index: number): string {
    return this.bound[this.bound.length - 1 - index];
  }

  /** A variable that has no name gets a letter. The letters start again in each closed term. */
  bind(abstraction: Term, continuesRow: boolean): string {
    const { depth, letters, terms } = this;
    const letter = depth === 0 || (!continuesRow && terms.isClosed(abstraction)) ? 0 : letters[depth - 1] + 1;
    letters[depth] = letter;
    if (!continuesRow || this.taken === this.row.length) this.startRow(abstraction);
    const wanted = this.row[this.taken++] ?? (letter < 26 ? String.fromCharCode(97 + letter) : `x${letter}`);
    let name = wanted;
    for (let tries = 0; this.captures(name, abstraction); tries++) {
      name = tries === 0 ? `${wanted}'` : `${wanted}_${depth + tries - 1}`;
    }
    const depths = this.depthsOf.get(name);
    if (depths) depths.push(depth);
    else this.depthsOf.set(name, [depth]);
    this.bound.push(name);
    return name;
  }

  unbind(): void {
    this.depthsOf.get(this.bound.pop() as string)?.pop();
  }

  /** A name for a definition, as near to `label` as the names in use allow. */
  define(label: string | undefined): string {
    const stem = label ?? 't';
    const isTaken = (name: string): boolean =>
      this.defined.has(name) || this.atomBits.has(name) || Boolean(this.depthsOf.get(name)?.length);
    let number = this.suffixes.get(stem) ?? 0;
    let name = stem;
    while ((name === stem && label === undefined) || isTaken(name)) name = `${stem}_${++number}`;
    this.suffixes.set(stem, number);
    this.defined.add(name);
    return name;
  }

  private startRow(abstraction: Term): void {
    const written = this.terms.rowNames.get(abstraction) ?? this.terms.binderNames.get(abstraction) ?? '';
    let row = this.rows.get(written);
    if (!row) {
      row = written.split(' ').map((name) => (UNUSABLE_NAME.test(name) ? undefined : name));
      this.rows.set(written, row);
    }
    this.row = row;
    this.taken = 0;
  }

  private captures(name: string, abstraction: Term): boolean {
    if (this.defined.has(name) || (this.atomBits.get(name) ?? 0) & this.atomsIn[abstraction]) return true;
    // Binders of this name further out are hidden already, and so not needed here.
    const innermost = this.depthsOf.get(name)?.at(-1);
    return innermost !== undefined && this.terms.hasFree(abstraction, this.depth - 1 - innermost);
  }
}
