// A normal form as it is found: a flat list of tokens, outermost part first. It becomes a term only at the end, since a
// part that is shared is known to be so only when it comes up again.
import { allocated } from '../arrays.ts';
import type { Heap } from './heap.ts';
import { Bytes, Register } from './layout.ts';

/** The low bits of a token. The rest is the number that each describes. */
export const enum Token {
  /** A head with so many arguments. The head comes next, and then each argument. */
  Applied,
  /** A λ, whose variable is called what that of this abstraction is. Its body comes next. */
  Binder,
  /** The variable of the binder that has so many others around it. */
  Variable,
  /** This atom. */
  Atom,
  /** The same as the part that starts at this position. */
  Again,
}

export const KIND_BITS = 3;
export const kindOf = (token: number): Token => token & ((1 << KIND_BITS) - 1);
export const numberOf = (token: number): number => token >>> KIND_BITS;

const CHUNK_BITS = 12;
/** Of a position, it leaves the place in the chunk. */
export const CHUNK_MASK = (1 << CHUNK_BITS) - 1;

/** Offsets in the last chunk. It is in the machine's memory, where compiled/parts.ts adds to it too. */
export const enum Chunk {
  /** The position of the next token. Positions start at 1, so that 0 can stand for none. */
  Position = 0,
  Tokens = 4,
}

/** It grows by chunks, since copying millions of tokens to a larger array would take as long as finding them. */
export class Outline {
  private readonly chunks: Int32Array[] = [];
  private readonly last: number;

  constructor(private readonly heap: Heap) {
    this.last = heap.reserve(Chunk.Tokens + (Bytes.Word << CHUNK_BITS));
    heap.set(0, Register.Outline, this.last);
    heap.set(this.last, Chunk.Position, 1);
  }

  get position(): number {
    return this.heap.get(this.last, Chunk.Position);
  }

  get bytes(): number {
    return Bytes.Word * this.position;
  }

  add(kind: Token, number: number): void {
    const { heap, last, position } = this;
    heap.set(last, Chunk.Tokens + Bytes.Word * (position & CHUNK_MASK), (number << KIND_BITS) | kind);
    heap.set(last, Chunk.Position, position + 1);
    if ((position & CHUNK_MASK) === CHUNK_MASK) this.keep(CHUNK_MASK + 1);
  }

  /** All tokens, by chunks. Nothing may be added after this. */
  finish(): readonly Int32Array[] {
    this.keep(this.position & CHUNK_MASK);
    return this.chunks;
  }

  private keep(count: number): void {
    const first = (this.last + Chunk.Tokens) >> 2;
    this.chunks.push(allocated(() => this.heap.words.slice(first, first + count)));
  }
}
