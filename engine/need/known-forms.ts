import { IntList } from '../arrays.ts';
import type { Term, TermStore } from '../term/store.ts';
import { replaceFree } from '../term/substitute.ts';
import type { Heap } from './heap.ts';
import { Bytes, codeOf, Field, Info, isSpecial, type Node, Special, termOf } from './layout.ts';

const MOST_KEYS = 2 ** 20;
const BYTES_A_KEY = 100;

/**
 * The normal forms of parts that may come up again, so that a result costs as much as its graph and not as its tree.
 * A part is shared in one of two ways. The run shares a value, whose link is then its place here, negated. The program
 * shares a term, whose closures are different nodes: those are told by a key.
 */
export class KnownForms {
  /** By place, from 1: the normal form, or 0 until it is finished, and the number of binders that it was under. */
  private readonly forms = new IntList();
  private readonly depths = new IntList();
  private readonly places = new Map<string, number>();
  /** Normal forms with their free indices shifted, for parts that came up again under other binders. */
  private readonly shifted = new Map<string, Term>();

  constructor(
    private readonly terms: TermStore,
    private readonly heap: Heap,
    /** For a store that is not hash-consed: by term, the first that is equal to it. */
    private readonly equal?: Int32Array,
  ) {
    this.forms.push(0);
    this.depths.push(0);
  }

  get bytes(): number {
    const words = this.forms.length + this.depths.length;
    return Bytes.Word * words + BYTES_A_KEY * (this.places.size + this.shifted.size);
  }

  /** Closures with one key are equal. Only a closure whose values are all variables or static has one. */
  keyOf(node: Node): string | undefined {
    const { heap } = this;
    const code = heap.get(node, Field.Code);
    if (isSpecial(code) || node === code) return undefined;
    let values = '';
    for (let offset = Field.Values; offset < heap.get(code, Info.Size); offset += Bytes.Word) {
      const value = heap.resolve(heap.get(node, offset));
      const valueCode = heap.get(value, Field.Code);
      if (valueCode !== value && valueCode !== Special.Variable) return undefined;
      values += ` ${valueCode === value ? this.canonical(value) : heap.get(value, Field.Link)}`;
    }
    return this.canonical(code) + values;
  }

  /** These two give the normal form as it reads under `depth` binders, if it is known. */
  ofKey(key: string, depth: number): Term | undefined {
    return this.formAt(this.places.get(key) ?? 0, depth);
  }

  ofValue(value: Node, depth: number): Term | undefined {
    return this.formAt(Math.abs(this.heap.get(this.canonical(value), Field.Link)), depth);
  }

  /** These two give the place to `finish`. */
  beginKey(key: string, depth: number): number {
    const place = this.begin(depth);
    if (this.places.size === MOST_KEYS) this.places.clear();
    this.places.set(key, place);
    return place;
  }

  beginValue(value: Node, depth: number): number {
    const place = this.begin(depth);
    this.heap.set(this.canonical(value), Field.Link, -place);
    return place;
  }

  finish(place: number, form: Term): void {
    this.forms.items[place] = form;
  }

  /** The record that stands for all terms equal to that of `address`, if that is a term's record. */
  private canonical(address: number): number {
    const { equal } = this;
    return equal && !isSpecial(address) && termOf(address) < equal.length
      ? codeOf(equal[termOf(address)] as Term)
      : address;
  }

  private begin(depth: number): number {
    this.forms.push(0);
    this.depths.push(depth);
    return this.forms.length - 1;
  }

  private formAt(place: number, depth: number): Term | undefined {
    const form = this.forms.items[place] as Term;
    if (form === 0) return undefined;
    const shift = depth - this.depths.items[place];
    return shift === 0 || this.terms.isClosed(form) ? form : this.shift(form, shift);
  }

  private shift(form: Term, by: number): Term {
    const { terms, shifted } = this;
    const key = `${form} ${by}`;
    const moved = shifted.get(key) ?? replaceFree(terms, form, (index, inner) => terms.variable(index + inner + by));
    if (shifted.size === MOST_KEYS) shifted.clear();
    shifted.set(key, moved);
    return moved;
  }
}
