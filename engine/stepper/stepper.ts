import { withRoom, zeros } from '../arrays.ts';
import { canonicalState } from '../machine/canonical.ts';
import { isOutOfMemory, type Moment, type NormalisingEngine, type Stop } from '../machine/engine.ts';
import { Frame } from '../machine/frame.ts';
import { type Capture, Head, type Instruction, Mark, Row } from '../machine/instructions.ts';
import { PeakKeeper, type Peaks } from '../machine/measures.ts';
import { type Prepared, prepare } from '../machine/prepared.ts';
import type { Program } from '../machine/program.ts';
import { type Closure, closed, type Roots, type State } from '../machine/state.ts';
import type { Term } from '../term/store.ts';
import { Graph } from './graph.ts';

/** The β-steps between two looks at the clock. */
const BURST = 4096;
/** Four, and as much again for growing the arrays and for reading a state. */
const BYTES_A_WORD = 8;

/**
 * Carries out instructions on a hash-consed graph, and so is the one fast engine that can count `nodes`.
 * Each entry of the stack, and the value of each free variable of the focus, owns a reference.
 */
export class Stepper implements NormalisingEngine {
  readonly name = 'step';
  readonly graph: Graph;
  beta: number;
  visits: number;
  focus: Term;
  depth: number;
  floor: number;
  private readonly prepared: Prepared;
  private readonly frame = new Frame();
  private readonly peak: PeakKeeper;
  private stack: Int32Array;
  /** The current state's size as a tree. */
  private closures = 0;
  private bits = 0;
  private current: State | undefined;

  constructor(
    private readonly program: Program,
    from: Moment,
    private readonly memoryBytes = Infinity,
  ) {
    this.prepared = prepare(program);
    this.graph = new Graph(this.prepared.widths);
    this.beta = from.beta;
    this.visits = from.visits;
    this.floor = from.floor ?? 0;
    this.peak = new PeakKeeper(from.peaks);
    const { focus, environment, stack } = this.graph.load(from.state);
    this.focus = focus;
    this.frame.load(program.terms.freeVariables(focus), environment, 0);
    this.stack = zeros(stack.length + Row.Longest);
    this.stack.set(stack);
    this.depth = stack.length;
    for (const roots of [environment, stack]) for (const closure of roots) this.count(closure, 1);
  }

  get bytes(): number {
    return BYTES_A_WORD * (this.graph.extent + this.depth);
  }

  /** The current focus, environment and stack, as closures of `graph`. */
  roots(): Roots {
    const environment = this.frame.environment(this.program.terms.freeVariables(this.focus));
    return { focus: this.focus, environment, stack: this.stack.subarray(0, this.depth) };
  }

  state(): State {
    this.current ??= canonicalState(this.graph, this.roots());
    return this.current;
  }

  peaks(): Peaks {
    return this.peak.peaks();
  }

  advance(untilBeta: number, untilVisits: number, deadline: number): Stop {
    this.current = undefined;
    for (;;) {
      const stop = this.burst(Math.min(untilBeta, this.beta + BURST), untilVisits);
      if (stop !== 'reached' || this.beta >= untilBeta || this.visits === untilVisits) return stop;
      if (Date.now() > deadline) return 'paused';
    }
  }

  push(argument: Term): void {
    this.current = undefined;
    this.stack = withRoom(this.stack, this.depth + 1);
    this.stack[this.depth++] = closed(argument);
  }

  enterTop(): void {
    this.current = undefined;
    this.floor = --this.depth;
    this.enter(this.stack[this.depth]);
  }

  dropTop(): void {
    this.current = undefined;
    this.graph.release(this.stack[--this.depth]);
  }

  keyOfTop(): string | undefined {
    const closure = this.stack[this.depth - 1];
    if (closure >= 0 && this.graph.referencesTo(closure) === 1) return undefined;
    // The reference is never given back, so that the node's number stays its own.
    this.graph.retain(closure);
    return String(closure);
  }

  private burst(untilBeta: number, untilVisits: number): Stop {
    for (let instruction = this.prepared.instruction(this.focus); ; ) {
      if (instruction.binders > 0) {
        const stop = this.bind(instruction, untilBeta, untilVisits);
        if (stop) return stop;
      }
      if (instruction.pushes.length > 0) this.pushArguments(instruction);
      if (instruction.headIndex >= 0) instruction = this.enter(this.frame.value(instruction.headIndex));
      else {
        this.focus = instruction.head;
        if (instruction.headIndex === Head.Atom) return 'normal';
        instruction = this.prepared.instruction(this.focus);
      }
    }
  }

  private bind(
    { binders, unused, marks, body }: Instruction,
    untilBeta: number,
    untilVisits: number,
  ): Stop | undefined {
    const { graph, frame, stack } = this;
    const count = Math.min(binders, this.depth - this.floor, untilBeta - this.beta) | 0;
    frame.makeRoom();
    for (let binder = 0; binder < count; binder++) {
      const argument = stack[--this.depth];
      frame.bind(argument);
      if ((unused >> binder) & 1) {
        this.count(argument, -1);
        graph.release(argument);
      }
      // β-steps only free nodes, so the first of a row has the most.
      if (binder === 0) this.peak.noteNodes(graph.live);
    }
    this.beta += count;
    if (count < binders) {
      this.focus = this.prepared.under(this.focus, count);
      return this.beta < untilBeta ? 'normal' : 'reached';
    }
    this.focus = body;
    if (marks & Mark.Counted) this.visits++;
    if (marks & Mark.Breakpoint) return 'breakpoint';
    if (marks && this.visits === untilVisits) return 'reached';
    if (this.bytes > this.memoryBytes && isOutOfMemory(this.program, marks !== 0, this.bytes, this.memoryBytes)) {
      return 'memory';
    }
    return this.beta < untilBeta ? undefined : 'reached';
  }

  private pushArguments({ pushes, copies, newClosures, newBits }: Instruction): void {
    const { frame } = this;
    for (let at = 0; at < copies.length; at++) {
      const value = frame.value(copies[at]);
      this.graph.retain(value);
      this.count(value, 1);
    }
    if (this.depth + Row.Longest > this.stack.length) this.stack = withRoom(this.stack, this.depth + Row.Longest);
    for (let at = 0; at < pushes.length; at++) {
      const push = pushes[at];
      this.stack[this.depth++] = typeof push !== 'number' ? this.capture(push) : push < 0 ? push : frame.value(push);
    }
    this.closures += newClosures;
    this.bits += newBits;
    // Pushes only make the state larger, so the last of a row has the most.
    this.peak.note(this.closures, this.bits, this.beta);
  }

  private capture({ term, variables }: Capture): Closure {
    return this.graph.intern(term, this.frame.gather(variables), variables.length);
  }

  private enter(closure: Closure): Instruction {
    const { graph } = this;
    this.focus = graph.termOf(closure);
    const instruction = this.prepared.instruction(this.focus);
    this.frame.load(instruction.variables, graph.words, graph.valuesAt(closure));
    if (closure >= 0) graph.open(closure);
    this.closures -= 1;
    this.bits -= graph.widths[this.focus];
    return instruction;
  }

  private count(closure: Closure, times: number): void {
    this.closures += times * this.graph.closuresIn(closure);
    this.bits += times * this.graph.bitsIn(closure);
  }
}
