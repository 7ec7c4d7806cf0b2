// Writing one WebAssembly function by hand, with variables, expressions and loops in place of a stack and labels.
//
//     const total = routine.int(0);
//     routine.while(total.below(10), () => total.add(3));
//
// An expression is code, not a result: it is worked out anew wherever it is used. A variable keeps a result.
import { assemble, Code, I32, Op } from './assembler.ts';

const F64 = 0x7c;
const V128 = 0x7b;

type Bytes = readonly number[];

const bytesOf = (operand: Expression | number): Bytes =>
  typeof operand === 'number' ? new Code().i32(operand).bytes : operand.bytes;
const vector = (opcode: number): Bytes => new Code().op([0xfd]).unsigned(opcode).bytes;

const Opcode = {
  int: {
    isZero: [0x45],
    equals: [0x46],
    differs: [0x47],
    below: [0x48],
    above: [0x4a],
    atLeast: [0x4e],
    plus: [0x6a],
    minus: [0x6b],
    times: [0x6c],
    and: [0x71],
    or: [0x72],
    xor: [0x73],
  },
  double: { constant: [0x44], equals: [0x61], above: [0x64], atLeast: [0x66], plus: [0xa0], toPair: vector(0x14) },
  pair: { lane: vector(0x21), withLane: vector(0x22), plus: vector(0xf0), times: vector(0xf2) },
  load: { byte: [0x2d], int: [0x28], double: [0x2b], pair: vector(0x00) },
  store: { int: [0x36], double: [0x39], pair: vector(0x0b) },
} as const;

abstract class Expression {
  constructor(readonly bytes: Bytes) {}

  abstract plus(other: Expression | number): Expression;

  protected with(other: Expression | number, opcode: Bytes): Bytes {
    return this.bytes.concat(bytesOf(other), opcode);
  }
}

/** A signed 32-bit integer. As a condition, any but 0 is true, and a comparison gives 1 or 0. */
export class Int extends Expression {
  static of(value: Int | number): Int {
    return new Int(bytesOf(value));
  }

  plus(other: Int | number): Int {
    return new Int(this.with(other, Opcode.int.plus));
  }

  minus(other: Int | number): Int {
    return new Int(this.with(other, Opcode.int.minus));
  }

  times(other: Int | number): Int {
    return new Int(this.with(other, Opcode.int.times));
  }

  /** Bit by bit. Both sides are always worked out. */
  and(other: Int | number): Int {
    return new Int(this.with(other, Opcode.int.and));
  }

  or(other: Int | number): Int {
    return new Int(this.with(other, Opcode.int.or));
  }

  /** `~this` */
  complement(): Int {
    return new Int(this.with(-1, Opcode.int.xor));
  }

  not(): Int {
    return new Int(this.bytes.concat(Opcode.int.isZero));
  }

  equals(other: Int | number): Int {
    return new Int(this.with(other, Opcode.int.equals));
  }

  differs(other: Int | number): Int {
    return new Int(this.with(other, Opcode.int.differs));
  }

  below(other: Int | number): Int {
    return new Int(this.with(other, Opcode.int.below));
  }

  above(other: Int | number): Int {
    return new Int(this.with(other, Opcode.int.above));
  }

  atLeast(other: Int | number): Int {
    return new Int(this.with(other, Opcode.int.atLeast));
  }
}

export class Double extends Expression {
  static of(value: number): Double {
    const bytes = new DataView(new ArrayBuffer(8));
    bytes.setFloat64(0, value, true);
    return new Double([...Opcode.double.constant, ...new Uint8Array(bytes.buffer)]);
  }

  plus(other: Double): Double {
    return new Double(this.with(other, Opcode.double.plus));
  }

  equals(other: Double): Int {
    return new Int(this.with(other, Opcode.double.equals));
  }

  above(other: Double): Int {
    return new Int(this.with(other, Opcode.double.above));
  }

  atLeast(other: Double): Int {
    return new Int(this.with(other, Opcode.double.atLeast));
  }
}

/** Two doubles, which one instruction adds or multiplies. */
export class Pair extends Expression {
  static of(first: Double, second: Double): Pair {
    return new Pair(first.bytes.concat(Opcode.double.toPair, second.bytes, Opcode.pair.withLane, 1));
  }

  get first(): Double {
    return new Double(this.bytes.concat(Opcode.pair.lane, 0));
  }

  get second(): Double {
    return new Double(this.bytes.concat(Opcode.pair.lane, 1));
  }

  plus(other: Pair): Pair {
    return new Pair(this.with(other, Opcode.pair.plus));
  }

  times(factor: Double): Pair {
    return new Pair(this.bytes.concat(factor.bytes, Opcode.double.toPair, Opcode.pair.times));
  }
}

/** A variable, or a place in memory. */
export type Settable<Value> = Value & { set(value: Operand<Value>): void; add(value: Operand<Value>): void };
type Operand<Value> = Value extends Int ? Int | number : Value;

function settable<Value extends Expression>(value: Value, set: (value: Expression | number) => void): Settable<Value> {
  return Object.assign(value, { set, add: (more: Expression | number) => set(value.plus(more)) });
}

/** A place that code can jump to: the end of a block, or the start of a loop. */
export interface Label {
  jump(): void;
  jumpIf(condition: Int): void;
}

/** A function that takes and returns nothing. Each statement is added to its end. */
export class Routine {
  private readonly code = new Code();
  private readonly localTypes: number[] = [];
  /** How many blocks, loops and conditions are open. */
  private depth = 0;

  int(initial: Int | number): Settable<Int> {
    return this.variable(Int, I32, initial);
  }

  double(initial: Double): Settable<Double> {
    return this.variable(Double, F64, initial);
  }

  pair(initial: Pair): Settable<Pair> {
    return this.variable(Pair, V128, initial);
  }

  if(condition: Int, then: () => void, otherwise?: () => void): void {
    this.code.op(condition.bytes);
    this.nest(Op.if, () => {
      then();
      if (!otherwise) return;
      this.code.op(Op.else);
      otherwise();
    });
  }

  block(body: (end: Label) => void): void {
    this.nest(Op.block, body);
  }

  /** Repeats `body` until it jumps out. */
  repeat(body: (end: Label) => void): void {
    this.block((end) =>
      this.nest(Op.loop, (again) => {
        body(end);
        again.jump();
      }),
    );
  }

  while(condition: Int, body: () => void): void {
    this.if(condition, () => this.doWhile(body, condition));
  }

  times(count: Int, body: () => void): void {
    const left = this.int(count);
    this.while(left, () => {
      body();
      left.add(-1);
    });
  }

  doWhile(body: () => void, condition: Int): void {
    this.nest(Op.loop, (again) => {
      body();
      again.jumpIf(condition);
    });
  }

  /** The array of 32-bit words that starts at this address. */
  array(address: number): WordArray {
    return new WordArray(this.code, address);
  }

  /** A module that imports `host.memory`, and exports this function as `start`. */
  assemble(): Uint8Array<ArrayBuffer> {
    return assemble([], [], { locals: this.localTypes.map((type) => [1, type]), code: this.code });
  }

  private nest(opening: Bytes, body: (label: Label) => void): void {
    const { code } = this;
    const depth = ++this.depth;
    code.op(opening);
    body({
      jump: () => code.br(this.depth - depth),
      jumpIf: (condition) => code.op(condition.bytes).brIf(this.depth - depth),
    });
    code.op(Op.end);
    this.depth--;
  }

  private variable<Value extends Expression>(
    Kind: new (bytes: Bytes) => Value,
    type: number,
    initial: Expression | number,
  ): Settable<Value> {
    const local = this.localTypes.push(type) - 1;
    const set = (value: Expression | number): void => void this.code.op(bytesOf(value)).set(local);
    set(initial);
    return settable(new Kind(new Code().get(local).bytes), set);
  }
}

/** Memory, as seen from one address. Each place in it is `index + field` words on, where `field` is not negative. */
export class WordArray {
  constructor(
    private readonly code: Code,
    private readonly address: number,
  ) {}

  int(index: Int | number, field = 0): Settable<Int> {
    return this.place(Int, 'int', index, field);
  }

  double(index: Int | number, field = 0): Settable<Double> {
    return this.place(Double, 'double', index, field);
  }

  pair(index: Int | number, field = 0): Settable<Pair> {
    return this.place(Pair, 'pair', index, field);
  }

  /** This index counts bytes. */
  byte(index: Int): Int {
    return new Int(index.bytes.concat(Opcode.load.byte, this.offset(0)));
  }

  private place<Value extends Expression>(
    Kind: new (bytes: Bytes) => Value,
    type: keyof typeof Opcode.store,
    index: Int | number,
    field: number,
  ): Settable<Value> {
    const { bytes } = Int.of(index).times(4);
    const offset = this.offset(4 * field);
    const set = (value: Expression | number): void =>
      void this.code.op(bytes.concat(bytesOf(value), Opcode.store[type], offset));
    return settable(new Kind(bytes.concat(Opcode.load[type], offset)), set);
  }

  /** What follows a load or a store: no promise of alignment, and the constant part of the address. */
  private offset(bytes: number): Bytes {
    return new Code().unsigned(0).unsigned(this.address + bytes).bytes;
  }
}
