import { zeros } from '../../arrays.ts';

/**
 * A growable array of 32-bit words, in which two words at an even offset can hold a double. It starts in a buffer of
 * its own, and can be moved into WebAssembly's memory. If it outgrows its room there, it moves out again.
 */
export class Table {
  /** Both are replaced when the table grows or moves. */
  words: Int32Array;
  doubles: Float64Array;
  /** The words in use. */
  length = 0;

  constructor(room = 64) {
    this.words = zeros(room + (room & 1));
    this.doubles = new Float64Array(this.words.buffer);
  }

  /** A table of so many zeros. */
  static of(length: number): Table {
    const table = new Table(length);
    table.length = length;
    return table;
  }

  double(at: number): number {
    return this.doubles[at >> 1];
  }

  setDouble(at: number, value: number): void {
    this.doubles[at >> 1] = value;
  }

  push(word: number): void {
    this.makeRoom(1);
    this.words[this.length++] = word;
  }

  pop(): number {
    return this.words[--this.length];
  }

  /** Takes `count` more words into use, and gives the offset of the first. They may hold anything. */
  extend(count: number): number {
    this.makeRoom(count);
    this.length += count;
    return this.length - count;
  }

  /** Makes sure that `count` more words fit. */
  makeRoom(count: number): void {
    if (this.length + count > this.words.length)
      this.moveTo(zeros(2 * Math.max(this.words.length, this.length + count)));
  }

  /** `room` must have an even offset and length. */
  moveTo(room: Int32Array): void {
    room.set(this.words.subarray(0, this.length));
    this.words = room;
    this.doubles = new Float64Array(room.buffer, room.byteOffset, room.length >> 1);
  }
}
