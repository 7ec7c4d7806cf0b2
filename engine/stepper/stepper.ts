import { withRoom } from '../arrays.ts';
import { canonicalState } from '../machine/canonical.ts';
import type { Engine, Moment, Stop } from '../machine/engine.ts';
import { Head, Instructions, isOutOfMemory, Mark, Push, Row } from '../machine/instructions.ts';
import { exactOrInfinite, NO_PEAKS, type Peaks } from '../machine/measures.ts';
import { type Program, pointerWidths } from '../machine/program.ts';
import type { Closure, Roots, State } from '../machine/state.ts';
import type { Term } from '../term/store.ts';
import { Graph } from './graph.ts';

/**
 * The Space KAM, rule by rule, on a hash-consed graph. It defines what a run is and measures it.
 *
 * The environment lives in `frame`, with variable i at `top - i`. Only the entries of the focus's
 * free variables mean anything, and each of those, like each entry of the stack, owns a reference.
 * Cutting the environment down is then a matter of moving a reference where it would be copied.
 */
export class Stepper implements Engine {
  readonly graph: Graph;
  beta: number;
  visits: number;
  private readonly instructions: Instructions;
  private current: State | undefined;
  private focus = 0 as Term;
  private frame: Int32Array = new Int32Array(64);
  private top = 0;
  private stack: Int32Array = new Int32Array(64);
  private depth = 0;
  private captured: Int32Array = new Int32Array(64);
  /** The current state's size as a tree. */
  private readonly size = { closures: 0, bits: 0 };
  private readonly peak: { closures: number; bits: number; nodes: number; beta: number };

  constructor(
    private readonly program: Program,
    from: Moment,
    private readonly memoryBytes = Infinity,
  ) {
    this.graph = new Graph(pointerWidths(program));
    this.instructions = new Instructions(program);
    this.beta = from.beta;
    this.visits = from.visits;
    const peaks = from.peaks ?? NO_PEAKS;
    this.peak = { closures: peaks.closures, bits: peaks.bits, nodes: peaks.nodes ?? 0, beta: peaks.beta };
    this.setRoots(this.graph.load(from.state));
  }

  /** The current focus, environment and stack, as closures of `graph`. */
  roots(): Roots {
    const environment = this.program.terms.freeVariables(this.focus).map((index) => this.frame[this.top - index]);
    return { focus: this.focus, environment, stack: this.stack.slice(0, this.depth) };
  }

  /** Continues from `roots`, taking over their references. Those of the old roots pass to the caller. */
  setRoots({ focus, environment, stack }: Roots): void {
    const { graph, program, size } = this;
    this.current = undefined;
    graph.widths = pointerWidths(program);
    this.instructions.coverStore();
    this.focus = focus;
    this.top = program.terms.scopes.bound(program.terms.scope(focus));
    this.frame = withRoom(this.frame, this.top + 1);
    program.terms.freeVariables(focus).forEach((index, position) => {
      this.frame[this.top - index] = environment[position];
    });
    this.stack = withRoom(this.stack, stack.length);
    this.stack.set(stack);
    this.depth = stack.length;
    size.closures = size.bits = 0;
    for (const closures of [environment, stack]) {
      for (const closure of closures) {
        size.closures += graph.closuresIn(closure);
        size.bits += graph.bitsIn(closure);
      }
    }
  }

  state(): State {
    this.current ??= canonicalState(this.graph, this.roots());
    return this.current;
  }

  peaks(): Peaks {
    const { closures, bits, nodes, beta } = this.peak;
    return { closures: exactOrInfinite(closures), bits: exactOrInfinite(bits), nodes, beta };
  }

  advance(untilBeta: number, untilVisits: number): Stop {
    this.current = undefined;
    for (;;) {
      // Short bursts keep the counter a small integer, and let the host optimise the loop as a whole.
      const stop = this.burst(Math.min(untilBeta - this.beta, BURST) | 0, untilVisits);
      if (stop !== 'reached' || this.beta >= untilBeta || this.visits === untilVisits) return stop;
    }
  }

  private burst(length: number, untilVisits: number): Stop {
    const { graph, instructions, size, peak } = this;
    const { widths } = graph;
    const wordLimit = Math.min(this.memoryBytes / BYTES_A_WORD, MOST_WORDS) | 0;
    // `| 0` and `+` tell the host which numbers are integers and which doubles, so that it keeps them unboxed.
    let focus = (this.focus | 0) as Term;
    let top = this.top | 0;
    let depth = this.depth | 0;
    let closures = +size.closures;
    let bits = +size.bits;
    let left = length | 0;
    let stop: Stop = 'reached';

    for (let instruction = instructions.of(focus); ; ) {
      if (top + Row.Longest >= this.frame.length || depth + Row.Longest > this.stack.length) this.makeRoom(top, depth);
      const { frame, stack } = this;

      // λx.t with a stack: β-steps. They only free nodes, so the first of a row has the most.
      const binders = instruction.binders;
      if (binders > 0) {
        const count = Math.min(binders | 0, depth, left);
        const unused = instruction.unused;
        for (let binder = 0; binder < count; binder++) {
          const argument = stack[--depth];
          if (((unused >> binder) & 1) === 0) frame[top + 1 + binder] = argument;
          else if (argument < 0) {
            closures -= 1;
            bits -= widths[~argument];
          } else {
            closures -= graph.closuresIn(argument);
            bits -= graph.bitsIn(argument);
            graph.release(argument);
          }
          if (binder === 0 && graph.live > peak.nodes) peak.nodes = graph.live;
        }
        top += count;
        left -= count;
        if (count < binders) {
          focus = (instructions.under(focus, count) | 0) as Term;
          if (left > 0) stop = 'normal';
          break;
        }
        focus = (instruction.body | 0) as Term;
        const { marks } = instruction;
        const used = graph.extent + depth;
        if (marks & Mark.Counted) this.visits++;
        if (marks & Mark.Breakpoint) stop = 'breakpoint';
        else if (marks && this.visits === untilVisits) break;
        else if (used > wordLimit && isOutOfMemory(this.program, marks, used, wordLimit)) stop = 'memory';
        if (left === 0 || stop !== 'reached') break;
      }

      // t u: pushes. They only make the state larger, so the last of a row has the most.
      const { pushes } = instruction;
      for (let next = 0; next < pushes.length; next++) {
        let pushed: Closure = pushes[next] | 0;
        if (pushed >= 0 && (pushed & Push.Closure) === 0) {
          const isCopy = pushed & Push.Copy;
          pushed = frame[top - (pushed >> Row.PushBits)];
          if (isCopy) {
            graph.retain(pushed);
            closures += graph.closuresIn(pushed);
            bits += graph.bitsIn(pushed);
          }
        } else if (pushed >= 0) {
          const { term, variables } = instruction.captures[pushed >> Row.PushBits];
          const arity = variables.length;
          if (arity > this.captured.length) this.captured = withRoom(this.captured, arity);
          const values = this.captured;
          for (let i = 0; i < arity; i++) {
            const capture = variables[i];
            const value = frame[top - (capture >> 1)];
            values[i] = value;
            if ((capture & 1) === 0) continue;
            graph.retain(value);
            closures += graph.closuresIn(value);
            bits += graph.bitsIn(value);
          }
          pushed = graph.intern(term, values, arity) | 0;
        }
        stack[depth++] = pushed;
      }
      closures += instruction.newClosures;
      bits += instruction.newBits;
      if (closures > peak.closures) {
        peak.closures = closures;
        peak.beta = this.beta + length - left;
      }
      if (bits > peak.bits) peak.bits = bits;

      // x: enter its closure.
      const index = instruction.headIndex;
      if (index < 0) {
        focus = (instruction.head | 0) as Term;
        instruction = instructions.of(focus);
        if (index === Head.Next) continue;
        stop = 'normal';
        break;
      }
      const closure = frame[top - index];
      focus = (graph.termOf(closure) | 0) as Term;
      instruction = instructions.of(focus);
      top = closure < 0 ? 0 : this.unpack(closure, instructions.placesOf(focus, instruction)) | 0;
      closures -= 1;
      bits -= widths[focus];
    }

    this.focus = focus;
    this.top = top;
    this.depth = depth;
    this.beta += length - left;
    size.closures = closures;
    size.bits = bits;
    return stop;
  }

  /** Makes the values of `node` the environment, and returns the top of the frame. */
  private unpack(node: Closure, places: Int32Array): number {
    const { graph } = this;
    const arity = places.length;
    const top = places[arity - 1];
    if (top >= this.frame.length) this.makeRoom(top, 0);
    const { frame } = this;
    for (let i = 0; i < arity; i++) frame[top - places[i]] = graph.valueOf(node, i);
    graph.open(node);
    return top;
  }

  private makeRoom(top: number, depth: number): void {
    this.frame = withRoom(this.frame, top + Row.Longest + 1);
    this.stack = withRoom(this.stack, depth + Row.Longest);
  }
}

const BURST = 4096;
/** Four, and as much again for growing the arrays and for reading a state. */
const BYTES_A_WORD = 8;
const MOST_WORDS = 2 ** 29;
