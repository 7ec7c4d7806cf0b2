// WebAssembly that is written by hand, as expressions and statements over 32-bit integers.
//
//   loop('next', when(less(at, end), store(at, 0, 7), increase(at, 4), jump('next')))
import { type Code, I32, Op } from './assembler.ts';

/** Writes its instructions. `labels` are those of the constructs around it, outermost first. */
export type Fragment = (code: Code, labels: readonly string[]) => void;
/** What leaves one integer on the stack. A comparison gives 0 or 1. */
export type Value = Fragment | number;
export type Variable = Fragment & { readonly index: number };

export const local = (index: number): Variable => Object.assign((code: Code) => void code.get(index), { index });

export function sequence(...parts: Value[]): Fragment {
  return (code, labels) => {
    for (const part of parts) {
      if (typeof part === 'number') code.i32(part);
      else part(code, labels);
    }
  };
}

const operator =
  (op: readonly number[]) =>
  (left: Value, right: Value): Fragment =>
    sequence(left, right, (code) => code.op(op));

export const plus = operator(Op.i32Add);
export const minus = operator(Op.i32Sub);
export const times = operator(Op.i32Mul);
export const and = operator(Op.i32And);
export const shiftLeft = operator(Op.i32Shl);
export const shiftRight = operator(Op.i32ShrU);
export const equal = operator(Op.i32Eq);
export const differ = operator(Op.i32Ne);
export const less = operator(Op.i32LtS);
export const leadingZeros = (value: Value): Fragment => sequence(value, (code) => code.op(Op.i32Clz));
export const not = (value: Value): Fragment => equal(value, 0);

/** Both values are computed, so there is no branch to mispredict. */
export const select = (condition: Value, ifSo: Value, ifNot: Value): Fragment =>
  sequence(ifSo, ifNot, condition, (code) => code.op(Op.select));

export const load = (address: Value, offset: number): Fragment => sequence(address, (code) => code.load(I32, offset));
export const store = (address: Value, offset: number, value: Value): Fragment =>
  sequence(address, value, (code) => code.store(I32, offset));
export const storeByte = (address: Value, offset: number, value: Value): Fragment =>
  sequence(address, value, (code) => code.storeByte(offset));

export const set = ({ index }: Variable, value: Value): Fragment => sequence(value, (code) => code.set(index));
export const increase = (variable: Variable, amount: Value): Fragment => set(variable, plus(variable, amount));
export const decrease = (variable: Variable, amount: Value): Fragment => set(variable, minus(variable, amount));

function construct(op: readonly number[], label: string, body: Fragment[]): Fragment {
  return (code, labels) => {
    sequence(...body)(code.op(op), [...labels, label]);
    code.op(Op.end);
  };
}

/** A jump to the label of a block goes to its end, and one to that of a loop goes to its start. */
export const block = (label: string, ...body: Fragment[]): Fragment => construct(Op.block, label, body);
export const loop = (label: string, ...body: Fragment[]): Fragment => construct(Op.loop, label, body);
export const when = (condition: Value, ...body: Fragment[]): Fragment =>
  sequence(condition, construct(Op.if, '', body));
export const either = (condition: Value, ifSo: Fragment[], ifNot: Fragment[]): Fragment =>
  when(condition, ...ifSo, (code) => code.op(Op.else), ...ifNot);
export const repeatWhile = (condition: Value, ...body: Fragment[]): Fragment =>
  loop('repeat', when(condition, ...body, jump('repeat')));

export const jump = (label: string): Fragment => {
  return (code, labels) => code.br(depthOf(label, labels));
};
export const jumpIf = (condition: Value, label: string): Fragment =>
  sequence(condition, (code, labels) => code.brIf(depthOf(label, labels)));

function depthOf(label: string, labels: readonly string[]): number {
  if (!labels.includes(label)) throw new Error(`no label ${label} is around this jump`);
  return labels.length - 1 - labels.lastIndexOf(label);
}
