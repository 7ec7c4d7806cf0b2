// What all the WebAssembly of call-by-need shares. Its functions hand the machine's state to each other by tail calls,
// through one table: slot 0 holds the interpreter, and each later one a group of blocks.
import { assemble, Code, I32, type WasmFunction } from '../../wasm/assembler.ts';
import {
  decrease,
  equal,
  type Fragment,
  increase,
  jumpIf,
  less,
  load,
  local,
  minus,
  not,
  repeatWhile,
  sequence,
  set,
  store,
  type Value,
  type Variable,
} from '../../wasm/structured.ts';
import { Bytes, Field, Register, Special } from '../layout.ts';

/** The first four are the parameters of every function. */
export const enum Local {
  Focus,
  Top,
  Free,
  Fuel,
  Scratch,
  /** In a group, the first of the entries that a block reads from the stack. */
  Arguments,
}

/** Where each parameter is kept for the host. */
const HOMES = [Register.Focus, Register.Top, Register.Free, Register.Fuel];

export const [focus, top, free, fuel] = HOMES.map((_, index) => local(index));

/** The number of a block is its group's slot, followed by so many bits for its place in the group. */
export const GROUP_BITS = 8;
export const SLOTS = 1024;

export const peek = load(top, 0);
export const push = (entry: Value): Fragment => sequence(decrease(top, Bytes.Word), store(top, 0, entry));
export const drop = increase(top, Bytes.Word);
export const hasRoom = (bytes: Value): Fragment => not(less(minus(top, free), bytes));
export const isApplied = (node: Value): Fragment => equal(load(node, Field.Code), Special.Applied);
/** As `Heap.resolve`. */
export const resolve = (node: Variable): Fragment =>
  repeatWhile(equal(load(node, Field.Code), Special.Evaluated), set(node, load(node, Field.Link)));
/** Unless `condition` holds, the host takes over. */
export const expect = (condition: Value): Fragment => jumpIf(not(condition), 'leave');

export const goToSlot = (slot: Value): Fragment =>
  sequence(focus, top, free, fuel, slot, (code) => code.returnCallIndirect());

/** The last thing that a function does, unless it goes to a slot. */
export const returnToHost = sequence(...HOMES.map((home, index) => store(0, home, local(index))));

export function compile(fragment: Fragment, code = new Code()): Code {
  fragment(code, []);
  return code;
}

/** It puts `functions` in the table from `firstSlot` on. Its `start` takes the state from the host to the first. */
export function moduleOf(functions: readonly WasmFunction[], firstSlot: number): WebAssembly.Module {
  const start = { locals: [], code: compile(sequence(...HOMES.map((home) => load(0, home)))).returnCall(0) };
  const parameters = HOMES.map(() => I32);
  return new WebAssembly.Module(assemble(parameters, functions, start, firstSlot));
}
