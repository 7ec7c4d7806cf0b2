// Input and output as lists, by the conventions of Tromp's binary lambda calculus. A list is `λz. z head tail`, or
// `λx y. y` if it is empty. The bit 0 is `λx y. x` and the bit 1 is `λx y. y`. A byte is a list of 8 bits, highest first.
import { InputError } from '../errors.ts';
import type { Term, TermStore } from '../term/store.ts';
import { counted, grouped } from '../text.ts';
import type { Evaluator } from './evaluator.ts';
import type { IoMode } from './io-modes.ts';
import { codeOf, Field, type Node, Special } from './layout.ts';

/** The character `0`. */
const ZERO = 48;
const BITS_A_BYTE = 8;
/** The links of the two variables that the output is applied to. */
const A = -1;
const B = -2;

export interface ListTerms {
  /** `λz. z head tail`, whose free variables are the head and then the tail. */
  readonly cell: Term;
  readonly bits: readonly [Term, Term];
  readonly empty: Term;
}

export function listTerms(terms: TermStore): ListTerms {
  const [first, second, third] = [0, 1, 2].map((index) => terms.variable(index));
  const [zero, one] = [second, first].map((body) => terms.abstraction(terms.abstraction(body)));
  const cell = terms.abstraction(terms.application(terms.application(first, second), third));
  return { cell, bits: [zero, one], empty: one };
}

/** Turns the input into a list, a cell at a time, as the program asks for it. */
export class InputList {
  private chunk: Uint8Array = new Uint8Array(0);
  private at = 0;
  private earlierBytes = 0;
  private hasEnded = false;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly list: ListTerms,
    private readonly mode: IoMode,
  ) {}

  /** The next piece of the input, or nothing at its end. */
  supply(chunk: Uint8Array | undefined): void {
    this.earlierBytes += this.chunk.length;
    [this.chunk, this.at, this.hasEnded] = [chunk ?? new Uint8Array(0), 0, chunk === undefined];
  }

  /** Puts the next cell in the place of the focus, which is an `Input` node. False if that needs a `supply`. */
  extend(): boolean {
    const { heap, machine } = this.evaluator;
    const { chunk, list } = this;
    while (this.mode === 'bits' && this.at < chunk.length && isWhiteSpace(chunk[this.at])) this.at++;
    if (this.at === chunk.length && !this.hasEnded) return false;
    const cell = this.hasEnded
      ? codeOf(list.empty)
      : machine.closure(list.cell, this.item(chunk[this.at++]), heap.allocate(Special.Input));
    heap.overwrite(heap.focus, Special.Evaluated, cell);
    return true;
  }

  private item(byte: number): Node {
    const { cell, bits, empty } = this.list;
    if (this.mode === 'bits') {
      if (byte === ZERO || byte === ZERO + 1) return codeOf(bits[byte - ZERO]);
      throw new InputError({
        cause: `byte ${grouped(this.earlierBytes + this.at)} of the input is not 0, 1 or white space`,
        remedy: 'for a program that reads any text, use --io bytes',
      });
    }
    let item = codeOf(empty);
    for (let bit = 0; bit < BITS_A_BYTE; bit++) {
      item = this.evaluator.machine.closure(cell, codeOf(bits[(byte >> bit) & 1]), item);
    }
    return item;
  }
}

const isWhiteSpace = (byte: number): boolean => ' \t\r\n'.includes(String.fromCharCode(byte));

/**
 * Reads the result as a list. It applies each part to two variables, `a` and `b`: a cell then gives `a head tail b`,
 * the bit 0 gives `a`, and the bit 1 and the empty list give `b`. The tails wait on the machine's stack.
 */
export class OutputList {
  private part: 'list' | 'byte' | 'bit' = 'list';
  private items = 0;
  /** The bits of the current byte. */
  private bits = 0;
  private byte = 0;

  /** Starts on the node at the top of the stack. */
  constructor(
    private readonly evaluator: Evaluator,
    private readonly mode: IoMode,
    private readonly write: (byte: number) => void,
  ) {
    this.examine('list');
  }

  /** Takes the value that the evaluator has found, and starts its next evaluation. True at the end of the list. */
  take(): boolean {
    const shape = this.shape();
    if (this.part === 'list') {
      if (shape === 'b') return true;
      if (shape !== 'cell') throw this.notAList();
      this.examine(this.mode === 'bits' ? 'bit' : 'byte');
    } else if (this.part === 'byte') {
      if (shape !== (this.bits < BITS_A_BYTE ? 'cell' : 'b')) throw this.notAnItem(this.bits === 0 && shape !== 'cell');
      if (shape === 'cell') this.examine('bit');
      else this.emit(this.byte);
    } else if (shape !== 'a' && shape !== 'b') throw this.notAnItem(this.mode === 'bits' && shape === 'cell');
    else if (this.mode === 'bits') this.emit(ZERO + Number(shape === 'b'));
    else {
      this.byte = 2 * this.byte + Number(shape === 'b');
      this.bits++;
      this.examine('byte');
    }
    return false;
  }

  /** Evaluates the node at the top of the stack. */
  private examine(part: OutputList['part']): void {
    const { heap } = this.evaluator;
    this.part = part;
    this.evaluator.begin(heap.pop(), heap.allocate(Special.Variable, A), heap.allocate(Special.Variable, B));
  }

  /** A cell leaves its head on the stack, above its tail. */
  private shape(): 'a' | 'b' | 'cell' | undefined {
    const { heap } = this.evaluator;
    const count = this.evaluator.spread();
    if (this.is(B, heap.focus)) return count === 0 ? 'b' : undefined;
    if (!this.is(A, heap.focus)) return undefined;
    if (count === 0) return 'a';
    // Tromp's machines also take `λy. y` for the end of the output, and some programs rely on it.
    if (count === 1 && this.part === 'list') return this.is(B, heap.pop()) ? 'b' : undefined;
    if (count !== 3) return undefined;
    const head = heap.pop();
    const tail = heap.pop();
    const last = heap.pop();
    heap.push(tail);
    heap.push(head);
    return this.is(B, last) ? 'cell' : undefined;
  }

  private is(variable: number, node: Node): boolean {
    const { heap } = this.evaluator;
    return heap.get(node, Field.Code) === Special.Variable && heap.get(node, Field.Link) === variable;
  }

  private emit(byte: number): void {
    this.write(byte);
    this.items++;
    this.bits = this.byte = 0;
    this.examine('list');
  }

  private notAList(): InputError {
    const what =
      this.items === 0 ? 'the result' : `after ${counted(this.items, this.mode.slice(0, -1))}, the rest of the result`;
    return new InputError({
      cause: `${what} is not a list, which is λz. z head tail, or λx y. y at its end`,
      remedy: 'under --io, the term must be a function from a list to a list; --normal in its place shows the term',
    });
  }

  private notAnItem(suitsOtherMode: boolean): InputError {
    const item = this.mode === 'bits' ? 'a bit, which is λx y. x for 0 or λx y. y for 1' : 'a list of 8 bits';
    const otherMode =
      this.mode === 'bits' ? 'it is a pair: if it is a list of 8 bits, try --io bytes' : 'try --io bits';
    return new InputError({
      cause: `item ${grouped(this.items + 1)} of the result is not ${item}`,
      remedy: suitsOtherMode ? otherMode : 'correct the program',
    });
  }
}
