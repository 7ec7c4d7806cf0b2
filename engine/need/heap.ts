import { allocated, withRoom, zeros } from '../arrays.ts';
import { OutOfMemory } from '../errors.ts';
import type { Term, TermStore } from '../term/store.ts';
import { Bytes, codeOf, Field, Info, type Node, nodeBytes, Special, Tag } from './layout.ts';

const PAGE = 2 ** 16;
/** Addresses are positive 32-bit integers. */
const MOST_BYTES = 2 ** 31 - PAGE;
/** The free room starts small, for short runs, and doubles up to what a processor's cache holds. */
const ROOM = { first: 2 * Bytes.Margin, usual: 2 ** 19 };
/** With this much free room for each live byte, copying takes a fixed share of the time. */
const ROOM_A_LIVE_BYTE = 4;

/** The memory of layout.ts. Only `collect` moves nodes, so an address stays good until that is called. */
export class Heap {
  /** All of memory. It is replaced when memory grows. */
  words: Int32Array;
  /** The node that the machine enters next. With the stack, it keeps all others alive. */
  focus: Node = 0;
  /** The end of the nodes, and the top entry of the stack. */
  free: number;
  top: number;
  /** The bytes of the nodes and the stack, after the last collection. */
  live = 0;
  private readonly start: number;
  private end: number;
  private leastRoom = ROOM.first;
  private memory: WebAssembly.Memory | undefined;
  private survivors = zeros(0);

  /** `budget` is the most that may be live. */
  constructor(
    terms: TermStore,
    private readonly budget: number,
  ) {
    this.free = this.start = codeOf(terms.size as Term);
    this.top = this.end = this.start + ROOM.first;
    this.words = zeros(this.end >> 2);
    for (let code = Special.Pending; code <= Special.Moved; code += Bytes.Record) {
      this.set(code, Info.Size, nodeBytes(code === Special.Applied ? 2 : 0));
    }
    for (let term = 1 as Term; term < terms.size; term++) {
      this.set(codeOf(term), Field.Code, codeOf(term));
      this.set(codeOf(term), Info.Size, nodeBytes(terms.arity(term)));
    }
  }

  get isFull(): boolean {
    return this.top - this.free < Bytes.Margin;
  }

  get(address: number, offset: number): number {
    return this.words[(address + offset) >> 2];
  }

  set(address: number, offset: number, word: number): void {
    this.words[(address + offset) >> 2] = word;
  }

  /** The caller fills in the values. */
  allocate(code: number, link = 0): Node {
    const size = this.get(code, Info.Size);
    if (this.free + size > this.top) this.widen(size);
    const node = this.free;
    this.free += size;
    this.overwrite(node, code, link);
    return node;
  }

  overwrite(node: Node, code: number, link: number): void {
    this.set(node, Field.Code, code);
    this.set(node, Field.Link, link);
  }

  /** The node that stands in the place of `node`, which is itself unless it has been evaluated. */
  resolve(node: Node): Node {
    let found = node;
    while (this.get(found, Field.Code) === Special.Evaluated) found = this.get(found, Field.Link);
    return found;
  }

  push(entry: number): void {
    if (this.top === this.free) this.widen(Bytes.Word);
    this.top -= Bytes.Word;
    this.set(this.top, 0, entry);
  }

  peek(): number {
    return this.get(this.top, 0);
  }

  pop(): number {
    this.top += Bytes.Word;
    return this.get(this.top, -Bytes.Word);
  }

  /**
   * Cheney's collector, which copies the live nodes aside and then back to the start. Their order depends on the
   * graph alone, so equal states come out as equal words.
   */
  collect(): void {
    const { words, start, end } = this;
    // The host gives real memory only to the part that is written.
    if (this.survivors.byteLength < this.free - start) this.survivors = zeros((end - start) >> 2);
    const { survivors } = this;
    let length = 0;
    const move = (address: Node): Node => {
      let node = address;
      while (words[node >> 2] === Special.Evaluated) node = words[(node + Field.Link) >> 2];
      if (node < start) return node;
      const code = words[node >> 2];
      if (code === Special.Moved) return words[(node + Field.Link) >> 2];
      const moved = start + (length << 2);
      const after = (node + words[(code + Info.Size) >> 2]) >> 2;
      for (let at = node >> 2; at < after; at++) survivors[length++] = words[at];
      words[node >> 2] = Special.Moved;
      words[(node + Field.Link) >> 2] = moved;
      return moved;
    };

    this.focus = move(this.focus);
    for (let at = this.top >> 2; at < end >> 2; at++) words[at] = move(words[at] & ~Tag.Mask) | (words[at] & Tag.Mask);
    for (let at = 0; at < length; ) {
      const after = at + (words[(survivors[at] + Info.Size) >> 2] >> 2);
      for (at += Field.Values >> 2; at < after; at++) survivors[at] = move(survivors[at]);
    }
    words.set(survivors.subarray(0, length), start >> 2);
    this.free = start + (length << 2);

    this.live = this.free - start + (end - this.top);
    if (this.live > this.budget) throw new OutOfMemory();
    this.leastRoom = Math.min(2 * this.leastRoom, ROOM.usual);
    // Near the budget, the room is just enough to find out whether the graph passes it.
    const most = Math.min(1.125 * this.budget, MOST_BYTES - start);
    const room = Math.min(ROOM_A_LIVE_BYTE * this.live, most - this.live);
    this.leaveRoom(Math.max(room, this.leastRoom));
  }

  /** A copy of the whole state, to compare just after a collection. */
  contents(): Int32Array {
    const [nodes, stack] = [this.words.subarray(this.start >> 2, this.free >> 2), this.stack()];
    const contents = zeros(2 + nodes.length + stack.length);
    contents.set([this.focus, nodes.length]);
    contents.set(nodes, 2);
    contents.set(stack, 2 + nodes.length);
    return contents;
  }

  /** The same memory, from now on in the form that WebAssembly can use. */
  shared(): WebAssembly.Memory {
    if (this.memory) return this.memory;
    const { words } = this;
    this.memory = allocated(() => new WebAssembly.Memory({ initial: Math.ceil(words.byteLength / PAGE) }));
    this.words = new Int32Array(this.memory.buffer);
    this.words.set(words);
    return this.memory;
  }

  private stack(): Int32Array {
    return this.words.subarray(this.top >> 2, this.end >> 2);
  }

  /** Makes room between two collections, for a step that needs more than the margin. */
  private widen(bytes: number): void {
    const used = this.end - this.start;
    if (used > 1.25 * this.budget + ROOM.usual) throw new OutOfMemory();
    this.leaveRoom(bytes + used / 8);
  }

  /** Moves the stack to about `room` bytes above the nodes. */
  private leaveRoom(room: number): void {
    const { top, end, memory } = this;
    const newEnd = this.free + Bytes.Word * Math.ceil(room / Bytes.Word) + (end - top);
    if (newEnd > MOST_BYTES) throw new OutOfMemory();
    const missing = newEnd - this.words.byteLength;
    if (missing > 0 && memory) {
      allocated(() => memory.grow(Math.ceil(missing / PAGE)));
      this.words = new Int32Array(memory.buffer);
    } else if (missing > 0) this.words = withRoom(this.words, newEnd >> 2);
    this.top = newEnd - (end - top);
    this.end = newEnd;
    this.words.copyWithin(this.top >> 2, top >> 2, end >> 2);
  }
}
