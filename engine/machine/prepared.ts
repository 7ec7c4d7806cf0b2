import { zeros } from '../arrays.ts';
import { CAPTURES, enforce } from '../limits.ts';
import { APPLICATION, type Term, VARIABLE } from '../term/store.ts';
import { decode, type Instruction } from './instructions.ts';
import type { Program } from './program.ts';

const known = new WeakMap<Program, Prepared>();

/** The tables of `program`. They are made once, and shared by all its runs and replays. */
export function prepare(program: Program): Prepared {
  const prepared = known.get(program) ?? new Prepared(program);
  known.set(program, prepared);
  return prepared;
}

/** What engines need to know of the terms that a program reaches. Each table is indexed by term. */
export class Prepared {
  /**
   * What a closure weighs in `bits`: 1 + ⌈log₂ P⌉, where P counts the distinct nodes of the part that it points
   * into. A node in both parts is the code's. A term that the program does not reach has 0.
   */
  readonly widths: Uint8Array;
  /** 1 for a term that reduction can make a closure of: the `u` of some `t u`, unless it is a variable. */
  readonly isArgument: Uint8Array;
  private readonly decoded: Instruction[] = [];
  /** 1 + the position in `decoded`, once a run has reached the term. */
  private readonly positions: Int32Array;
  private captured = 0;

  constructor(readonly program: Program) {
    const { terms, root, hasInput } = program;
    this.widths = new Uint8Array(root + 1);
    this.isArgument = new Uint8Array(root + 1);
    this.positions = zeros(root + 1);
    for (const part of hasInput ? [terms.argument(root), terms.operator(root)] : [root]) this.weigh(part);
    for (let term = root; term > 0; term--) {
      if ((term !== root && this.widths[term] === 0) || terms.kind(term) !== APPLICATION) continue;
      if (terms.kind(terms.argument(term)) !== VARIABLE) this.isArgument[terms.argument(term)] = 1;
    }
  }

  instruction(term: Term): Instruction {
    const position = this.positions[term];
    return position === 0 ? this.decode(term) : this.decoded[position - 1];
  }

  /** What is left of an abstraction after `count` β-steps. */
  under(abstraction: Term, count: number): Term {
    let term = abstraction;
    for (let made = 0; made < count; made++) term = this.program.terms.body(term);
    return term;
  }

  private weigh(part: Term): void {
    const members = this.program.terms.subterms(part);
    let count = 0;
    for (let term = 1; term <= part; term++) count += members[term];
    const width = 1 + (32 - Math.clz32(count - 1));
    for (let term = 1; term <= part; term++) if (members[term]) this.widths[term] = width;
  }

  private decode(term: Term): Instruction {
    const instruction = decode(this.program, this.widths, term, this.isArgument[term] === 1);
    for (const push of instruction.pushes) if (typeof push !== 'number') this.captured += push.variables.length;
    enforce(CAPTURES, this.captured, 'use fewer variables at once');
    this.positions[term] = this.decoded.push(instruction);
    return instruction;
  }
}
