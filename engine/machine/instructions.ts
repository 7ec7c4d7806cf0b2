import { withRoom } from '../arrays.ts';
import { CAPTURES, enforce } from '../limits.ts';
import { ABSTRACTION, APPLICATION, ATOM, type Term, VARIABLE } from '../term/store.ts';
import { type Program, pointerWidths } from './program.ts';
import { closed } from './state.ts';

// Enums here and in other hot code are `const`, so that the bundler writes their values in place.

/**
 * The machine's rules for a term `λx₁…xₙ. h a₁ … aₘ`, with their side conditions decided: n β-steps, then
 * m pushes, then the head.
 */
export interface Instruction {
  /** n */
  readonly binders: number;
  /** Bit i is set if the variable of binder i, from 0, does not occur. */
  readonly unused: number;
  /** The `Mark`s of the last binder. No earlier one has any. */
  readonly marks: number;
  /** The term under the binders. */
  readonly body: Term;
  /** The arguments, last first. A closed one is its closure, which is negative; any other is a `Push`. */
  readonly pushes: readonly number[];
  /** The arguments that are neither closed nor variables. */
  readonly captures: readonly Capture[];
  /** How many of the arguments are no variables, and so make a closure; and their pointers' bits. */
  readonly newClosures: number;
  readonly newBits: number;
  /** h, and its index if it is a variable, or else a `Head`. */
  readonly head: Term;
  readonly headIndex: number;
  /** The term's free variables, once a closure of it has been entered. */
  places: Int32Array | undefined;
}

/** The free variables of an open argument. */
export interface Capture {
  readonly term: Term;
  /** By increasing index: twice the index, plus 1 if the operator needs the variable too. */
  readonly variables: readonly number[];
}

export const enum Mark {
  Counted = 1,
  Breakpoint = 2,
}

export const enum Head {
  /** An abstraction, or the rest of a long application: go on with its instruction. */
  Next = -1,
  Atom = -2,
}

/** The low bits of an argument. The rest is a variable's index, or a position in `captures`. */
export const enum Push {
  /** A variable that nothing else needs, so that its value moves. */
  Move = 0,
  Copy = 1,
  Closure = 2,
}

export const enum Row {
  PushBits = 2,
  /** The most binders, and the most arguments, in one instruction. */
  Longest = 30,
}

/**
 * Whether a run should stop, after a β-step with `marks`. One that counts visits may go a little past its
 * limit to end at one, where its state can be read without a replay.
 */
export function isOutOfMemory(program: Program, marks: number, used: number, limit: number): boolean {
  return used > (program.counted === undefined || marks & Mark.Counted ? limit : 1.25 * limit);
}

const NO_CAPTURES: Capture[] = [];

/** The instructions of a program, each decoded when a run first reaches it. */
export class Instructions {
  private readonly decoded: Instruction[] = [];
  /** By term, 1 + the position of its instruction. */
  private positions: Int32Array = new Int32Array(0);
  private captured = 0;

  constructor(private readonly program: Program) {
    this.coverStore();
  }

  /** Makes room for terms that were added to the store since. */
  coverStore(): void {
    this.positions = withRoom(this.positions, this.program.terms.size);
  }

  of(term: Term): Instruction {
    const position = this.positions[term];
    return position === 0 ? this.decode(term) : this.decoded[position - 1];
  }

  /** The indices that the values of a closure of `term` stand for. */
  placesOf(term: Term, instruction: Instruction): Int32Array {
    instruction.places ??= this.program.terms.freeVariables(term);
    return instruction.places;
  }

  /** What is left of an abstraction after `count` β-steps. */
  under(abstraction: Term, count: number): Term {
    let term = abstraction;
    for (let made = 0; made < count; made++) term = this.program.terms.body(term);
    return term;
  }

  private decode(term: Term): Instruction {
    const { terms, counted, breakpoint } = this.program;
    let binders = 0;
    let unused = 0;
    let marks = 0;
    let body = term;
    for (; terms.kind(body) === ABSTRACTION && marks === 0 && binders < Row.Longest; binders++) {
      marks = (body === counted ? Mark.Counted : 0) | (body === breakpoint ? Mark.Breakpoint : 0);
      body = terms.body(body);
      if (!terms.hasFree(body, 0)) unused |= 1 << binders;
    }

    const widths = pointerWidths(this.program);
    const pushes: number[] = [];
    const captures: Capture[] = [];
    let newClosures = 0;
    let newBits = 0;
    let head = body;
    for (; terms.kind(head) === APPLICATION && pushes.length < Row.Longest; head = terms.operator(head)) {
      const argument = terms.argument(head);
      pushes.push(this.decodeArgument(argument, terms.operator(head), captures));
      if (terms.kind(argument) === VARIABLE) continue;
      newClosures++;
      newBits += widths[argument];
    }
    const kind = terms.kind(head);

    // Copies take no more memory than they need, and a long input has an instruction for each cell.
    const instruction: Instruction = {
      binders,
      unused,
      marks,
      body,
      pushes: pushes.slice(),
      captures: captures.length > 0 ? captures.slice() : NO_CAPTURES,
      newClosures,
      newBits,
      head,
      headIndex: kind === VARIABLE ? terms.index(head) : kind === ATOM ? Head.Atom : Head.Next,
      places: undefined,
    };
    this.positions[term] = this.decoded.push(instruction);
    return instruction;
  }

  private decodeArgument(argument: Term, operator: Term, captures: Capture[]): number {
    const { terms } = this.program;
    if (terms.isClosed(argument)) return closed(argument);
    if (terms.kind(argument) === VARIABLE) {
      const index = terms.index(argument);
      return (index << Row.PushBits) | (terms.hasFree(operator, index) ? Push.Copy : Push.Move);
    }
    this.captured += terms.arity(argument);
    enforce(CAPTURES, this.captured, 'use fewer variables at once');
    const variables: number[] = [];
    for (const index of terms.freeVariables(argument))
      variables.push(2 * index + Number(terms.hasFree(operator, index)));
    return ((captures.push({ term: argument, variables }) - 1) << Row.PushBits) | Push.Closure;
  }
}
