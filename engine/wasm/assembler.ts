// Just enough of WebAssembly's binary format to write the modules of compiler/ and need/.

export const I32 = 0x7f;
export const I64 = 0x7e;
const NO_RESULT = 0x40;

export const Op = {
  block: [0x02, NO_RESULT],
  loop: [0x03, NO_RESULT],
  if: [0x04, NO_RESULT],
  else: [0x05],
  end: [0x0b],
  select: [0x1b],
  i32Eq: [0x46],
  i32Ne: [0x47],
  i32LtS: [0x48],
  i32GtS: [0x4a],
  i32LeS: [0x4c],
  i32LeU: [0x4d],
  i64Ne: [0x52],
  i32Clz: [0x67],
  i32Add: [0x6a],
  i32Sub: [0x6b],
  i32Mul: [0x6c],
  i32And: [0x71],
  i32Shl: [0x74],
  i32ShrU: [0x76],
  i64Add: [0x7c],
  i64Sub: [0x7d],
  i64Mul: [0x7e],
  i64And: [0x83],
  i64Or: [0x84],
} as const;

/** A growing sequence of bytes, with a method for each instruction that has an immediate. */
export class Code {
  readonly bytes: number[] = [];

  op(bytes: ArrayLike<number>): this {
    for (let at = 0; at < bytes.length; at++) this.bytes.push(bytes[at]);
    return this;
  }

  unsigned(value: number): this {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.bytes.push((rest & 0x7f) | 0x80);
    this.bytes.push(rest);
    return this;
  }

  i32(value: number): this {
    this.bytes.push(0x41);
    let rest = value;
    for (; rest >= 0x40 || rest < -0x40; rest >>= 7) this.bytes.push((rest & 0x7f) | 0x80);
    this.bytes.push(rest & 0x7f);
    return this;
  }

  i64(value: bigint): this {
    this.bytes.push(0x42);
    let rest = BigInt.asIntN(64, value);
    for (; rest >= 0x40n || rest < -0x40n; rest >>= 7n) this.bytes.push(Number(rest & 0x7fn) | 0x80);
    this.bytes.push(Number(rest & 0x7fn));
    return this;
  }

  get(local: number): this {
    return this.indexed(0x20, local);
  }

  set(local: number): this {
    return this.indexed(0x21, local);
  }

  tee(local: number): this {
    return this.indexed(0x22, local);
  }

  br(depth: number): this {
    return this.indexed(0x0c, depth);
  }

  brIf(depth: number): this {
    return this.indexed(0x0d, depth);
  }

  /** Takes the branch that its operand picks from `depths`, or `otherwise` past their end. */
  brTable(depths: readonly number[], otherwise: number): this {
    this.indexed(0x0e, depths.length);
    for (const depth of depths) this.unsigned(depth);
    return this.unsigned(otherwise);
  }

  returnCall(callee: number): this {
    return this.indexed(0x12, callee);
  }

  /** Through table 0, to a function of type 0. */
  returnCallIndirect(): this {
    return this.op([0x13, 0, 0]);
  }

  load(type: number, offset: number): this {
    return this.indexed(type === I32 ? 0x28 : 0x29, 2).unsigned(offset);
  }

  store(type: number, offset: number): this {
    return this.indexed(type === I32 ? 0x36 : 0x37, 2).unsigned(offset);
  }

  storeByte(offset: number): this {
    return this.indexed(0x3a, 0).unsigned(offset);
  }

  /** `content`, after its length. */
  sized(content: Code): this {
    return this.unsigned(content.bytes.length).op(content.bytes);
  }

  private indexed(opcode: number, index: number): this {
    this.bytes.push(opcode);
    return this.unsigned(index);
  }
}

export interface WasmFunction {
  /** How many locals of each type follow the parameters. */
  readonly locals: readonly (readonly [count: number, type: number])[];
  readonly code: Code;
}

/**
 * A module that imports `host.memory`. Its table holds `functions`, which all take `parameters` and
 * return nothing, and it exports `start`, which takes nothing. With `firstSlot` it imports `host.table`, which it may
 * share with other modules, and puts its functions there from that slot on.
 */
export function assemble(
  parameters: readonly number[],
  functions: readonly WasmFunction[],
  start: WasmFunction,
  firstSlot?: number,
): Uint8Array<ArrayBuffer> {
  const name = (text: string): number[] => [text.length, ...[...text].map((letter) => letter.charCodeAt(0))];
  const count = functions.length;
  const [declarations, elements, bodies] = [count + 1, count, count + 1].map((length) => new Code().unsigned(length));
  [...functions, start].forEach(({ locals, code }, index) => {
    declarations.unsigned(index < count ? 0 : 1);
    if (index < count) elements.unsigned(index);
    const body = new Code().unsigned(locals.length);
    for (const [length, type] of locals) body.unsigned(length).op([type]);
    bodies.sized(body.op(code.bytes).op(Op.end));
  });

  const [TYPES, IMPORTS, FUNCTIONS, TABLES, EXPORTS, ELEMENTS, BODIES] = [1, 2, 3, 4, 7, 9, 10];
  const [SIGNATURE, FUNCTION_TABLE, FUNCTION, TABLE, MEMORY] = [0x60, 0x70, 0x00, 0x01, 0x02];
  const memory = [...name('host'), ...name('memory'), MEMORY, 0, 1];
  const table = [...name('host'), ...name('table'), TABLE, FUNCTION_TABLE, 0, 0];
  const ownsTable = firstSlot === undefined;
  const sections: [number, Code][] = [
    [TYPES, new Code().op([2, SIGNATURE, parameters.length, ...parameters, 0, SIGNATURE, 0, 0])],
    [IMPORTS, new Code().op(ownsTable ? [1, ...memory] : [2, ...memory, ...table])],
    [FUNCTIONS, declarations],
    [TABLES, ownsTable ? new Code().op([1, FUNCTION_TABLE, 1]).unsigned(count).unsigned(count) : new Code().op([0])],
    [EXPORTS, new Code().op([1, ...name('start'), FUNCTION]).unsigned(count)],
    [
      ELEMENTS,
      new Code()
        .op([1, 0])
        .i32(firstSlot ?? 0)
        .op(Op.end)
        .op(elements.bytes),
    ],
    [BODIES, bodies],
  ];
  const module = new Code().op([0, ...name('asm').slice(1), 1, 0, 0, 0]);
  for (const [id, content] of sections) module.op([id]).sized(content);
  return new Uint8Array(module.bytes);
}
