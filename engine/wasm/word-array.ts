import { vector } from './doubles.ts';
import { type Fragment, plus, sequence, times, type Value } from './structured.ts';

const BYTES_A_WORD = 4;

const Access = {
  int: { load: [0x28], store: [0x36] },
  double: { load: [0x2b], store: [0x39] },
  pair: { load: vector(0x00), store: vector(0x0b) },
} as const;
const LOAD_BYTE = [0x2d];

/** A place in memory. As a value, it is what is there. */
export type Place = Fragment & { set(value: Value): Fragment };

/** Adds to an integer in memory. */
export const increaseAt = (place: Place, amount: Value): Fragment => place.set(plus(place, amount));

/**
 * For structured.ts: memory as an array of 32-bit words that starts at a fixed address. Each place in it is
 * `index + field` words on, where neither is negative.
 */
export class WordArray {
  constructor(private readonly address: number) {}

  int(index: Value, field = 0): Place {
    return this.place('int', index, field);
  }

  double(index: Value, field = 0): Place {
    return this.place('double', index, field);
  }

  pair(index: Value, field = 0): Place {
    return this.place('pair', index, field);
  }

  /** This index counts bytes. */
  byte(index: Value): Fragment {
    return sequence(index, this.access(LOAD_BYTE, 0));
  }

  private place(type: keyof typeof Access, index: Value, field: number): Place {
    const { load, store } = Access[type];
    const bytes = times(index, BYTES_A_WORD);
    const set = (value: Value): Fragment => sequence(bytes, value, this.access(store, field));
    return Object.assign(sequence(bytes, this.access(load, field)), { set });
  }

  /** After the opcode come an alignment, of which 0 promises nothing, and the constant part of the address. */
  private access(opcode: readonly number[], field: number): Fragment {
    return (code) =>
      code
        .op(opcode)
        .unsigned(0)
        .unsigned(this.address + BYTES_A_WORD * field);
  }
}
