import { allocated, zeros } from '../arrays.ts';
import { OutOfMemory } from '../errors.ts';
import { NormalFormBuilder } from '../term/builder.ts';
import { ABSTRACTION, type Term, type TermStore } from '../term/store.ts';
import { replaceFree } from '../term/substitute.ts';
import { kindOf, numberOf, Token } from './outline.ts';

const MOST_SHIFTS = 2 ** 20;
const BYTES_A_SHIFT = 100;

/** Makes the term that the chunks of a finished outline describe. */
export class OutlineReader {
  private readonly builder: NormalFormBuilder;
  /** A bit for each position, set where a part starts that comes up again. */
  private readonly repeated: Uint8Array;
  /** By position, for those parts: the term, and the number of binders that it was under. */
  private readonly forms: Int32Array;
  private readonly depths: Int32Array;
  /** Those terms with their free indices shifted, for parts that came up again under other binders. */
  private readonly shifted = new Map<string, Term>();
  private readonly programBytes: number;
  private chunksRead = 0;
  private position = 0;
  /** The arguments of the head that comes next. */
  private count = 0;

  constructor(
    private readonly terms: TermStore,
    private readonly chunks: readonly Int32Array[],
    private readonly memoryBytes: number,
  ) {
    const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
    this.repeated = allocated(() => new Uint8Array((length >>> 3) + 1));
    const last = chunks.reduce((most, chunk) => Math.max(most, this.markRepeated(chunk)), 0);
    // The host gives real memory only to what is written.
    this.forms = zeros(last + 1);
    this.depths = zeros(last + 1);
    this.builder = new NormalFormBuilder(terms, (form, position) => (this.forms[position] = form));
    this.builder.makeRoom(length >>> 1);
    this.programBytes = terms.bytes;
  }

  get result(): Term | undefined {
    return this.builder.result;
  }

  /** Goes on until about `deadline`. True once there is a result. */
  read(deadline: number): boolean {
    const { chunks, terms, shifted } = this;
    do {
      this.readChunk(chunks[this.chunksRead++]);
      if (terms.bytes - this.programBytes + BYTES_A_SHIFT * shifted.size > this.memoryBytes) throw new OutOfMemory();
    } while (this.result === undefined && Date.now() <= deadline);
    return this.result !== undefined;
  }

  /** Gives the last position that it marks. */
  private markRepeated(chunk: Int32Array): number {
    let last = 0;
    for (let at = 0; at < chunk.length; at++) {
      if (kindOf(chunk[at]) !== Token.Again) continue;
      const position = numberOf(chunk[at]);
      this.repeated[position >>> 3] |= 1 << (position & 7);
      last = Math.max(last, position);
    }
    return last;
  }

  private readChunk(chunk: Int32Array): void {
    const { terms, builder, repeated, position: first } = this;
    for (let at = first === 0 ? 1 : 0; at < chunk.length; at++) {
      const position = first + at;
      if (repeated[position >>> 3] & (1 << (position & 7))) {
        this.depths[position] = builder.depth;
        builder.watch(position);
      }
      const kind = kindOf(chunk[at]);
      const number = numberOf(chunk[at]);
      if (kind === Token.Applied) this.count = number;
      else if (kind === Token.Binders) {
        for (let term = number as Term; terms.kind(term) === ABSTRACTION; term = terms.body(term)) builder.binder(term);
      } else {
        builder.applied(this.head(kind, number), this.count);
        this.count = 0;
      }
    }
    this.position += chunk.length;
  }

  private head(kind: Token, number: number): Term {
    const { builder } = this;
    if (kind === Token.Variable) return builder.variable(number);
    if (kind === Token.Atom) return number as Term;
    const form = this.forms[number] as Term;
    const shift = builder.depth - this.depths[number];
    return shift === 0 || this.terms.isClosed(form) ? form : this.shift(form, shift);
  }

  private shift(form: Term, by: number): Term {
    const { terms, shifted } = this;
    const key = `${form} ${by}`;
    const moved = shifted.get(key) ?? replaceFree(terms, form, (index, inner) => terms.variable(index + inner + by));
    if (shifted.size === MOST_SHIFTS) shifted.clear();
    shifted.set(key, moved);
    return moved;
  }
}
