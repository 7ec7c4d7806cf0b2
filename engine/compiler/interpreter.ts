import { withRoom } from '../arrays.ts';
import type { Moment, Stop } from '../machine/engine.ts';
import {
  type Capture,
  Head,
  type Instruction,
  type Instructions,
  isOutOfMemory,
  Mark,
  Push,
  Row,
} from '../machine/instructions.ts';
import { measureState, NO_PEAKS } from '../machine/measures.ts';
import type { Program } from '../machine/program.ts';
import type { State } from '../machine/state.ts';
import type { Term } from '../term/store.ts';
import type { Heap } from './heap.ts';
import { ENTRY_TABLE, LARGEST_SIZE, MARGIN, WORD } from './memory-map.ts';
import type { Profile } from './profile.ts';

export interface Errand {
  readonly untilBeta: number;
  readonly untilVisits: number;
  /** Whether to stop at the first closure, after the current one, that has a region. */
  readonly handsBack: boolean;
  readonly profile: Profile | undefined;
}

/**
 * Reduces on the heap of compiled code. It runs whatever is too rare to compile, records the profile,
 * and makes each step that needs care: the last before a stop, and any that raises a peak.
 */
export class Interpreter {
  beta: number;
  visits: number;
  /** The closure about to be entered, or 0 if the focus and the frame hold the state. */
  head = 0;
  /** These two are kept only in a measured run. */
  readonly size = { closures: 0, bits: 0 };
  readonly peak: { closures: number; bits: number; beta: number };
  private focus = 0 as Term;
  /** As in the stepper, variable i is at `top - i`. */
  private frame: Int32Array = new Int32Array(64);
  private top = 0;
  private captured: Int32Array = new Int32Array(64);

  constructor(
    private readonly program: Program,
    private readonly instructions: Instructions,
    private readonly heap: Heap,
    from: Moment,
  ) {
    const { closures, bits, beta } = from.peaks ?? NO_PEAKS;
    this.peak = { closures, bits, beta };
    this.beta = from.beta;
    this.visits = from.visits;
    this.load(from.state);
  }

  load(state: State): void {
    const { terms } = this.program;
    this.focus = state.focus;
    this.top = terms.scopes.bound(terms.scope(state.focus));
    this.frame = withRoom(this.frame, this.top + 1);
    this.setEnvironment(this.heap.load(state));
    if (!this.heap.statics.measured) return;
    const { closures, bits } = measureState(this.program, state);
    Object.assign(this.size, { closures, bits });
  }

  state(): State {
    return this.heap.state(this.focus, this.environment());
  }

  run({ untilBeta, untilVisits, handsBack, profile }: Errand): Stop | 'region' {
    const { heap, instructions } = this;
    if (this.head !== 0) this.enter(this.head, profile);
    for (;;) {
      const instruction = instructions.of(this.focus);
      if (instruction.binders > 0) {
        const stop = this.bind(instruction, untilBeta, untilVisits);
        if (stop) return stop;
      }
      if (instruction.pushes.length > 0) this.pushArguments(instruction);

      const index = instruction.headIndex;
      this.focus = instruction.head;
      if (index === Head.Atom) return 'normal';
      if (index === Head.Next) continue;
      this.head = this.frame[this.top - index];
      if (handsBack && heap.words[(ENTRY_TABLE >> 2) + heap.words[this.head >> 2]] !== 0) return 'region';
      this.enter(this.head, profile);
    }
  }

  private bind(instruction: Instruction, untilBeta: number, untilVisits: number): Stop | undefined {
    const { heap } = this;
    const binders = instruction.binders;
    const count = Math.min(binders, (heap.stackPointer - heap.stackBase) >> 2, untilBeta - this.beta) | 0;
    if (this.top + Row.Longest >= this.frame.length) this.frame = withRoom(this.frame, this.top + Row.Longest + 1);
    const unused = heap.statics.measured ? instruction.unused : 0;
    for (let binder = 0; binder < count; binder++) {
      heap.stackPointer -= WORD;
      this.frame[++this.top] = heap.words[heap.stackPointer >> 2];
      if ((unused >> binder) & 1) this.count(this.frame[this.top], -1);
    }
    this.beta += count;
    if (count < binders) {
      this.focus = this.instructions.under(this.focus, count);
      return this.beta < untilBeta ? 'normal' : 'reached';
    }
    this.focus = instruction.body;
    if (instruction.marks & Mark.Counted) this.visits++;
    if (instruction.marks & Mark.Breakpoint) return 'breakpoint';
    if (this.beta >= untilBeta || this.visits === untilVisits || this.peak.bits > LARGEST_SIZE) return 'reached';
    return isOutOfMemory(this.program, instruction.marks, heap.live, heap.liveLimit) ? 'memory' : undefined;
  }

  private pushArguments(instruction: Instruction): void {
    const { heap, size, peak } = this;
    const { measured, addressOf, header } = heap.statics;
    const { pushes, captures } = instruction;
    let bytes = 0;
    for (let at = 0; at < captures.length; at++) bytes += WORD * (header + captures[at].variables.length);
    if (heap.isFull || heap.heapPointer + bytes > heap.heapLimit + WORD * MARGIN) this.collect(bytes);
    for (let next = 0; next < pushes.length; next++) {
      const argument = pushes[next];
      let record: number;
      if (argument >= 0 && argument & Push.Closure) record = this.capture(captures[argument >> Row.PushBits]);
      else {
        record = argument < 0 ? addressOf[~argument] : this.frame[this.top - (argument >> Row.PushBits)];
        if (measured && argument >= 0 && argument & Push.Copy) this.count(record, 1);
      }
      heap.words[heap.stackPointer >> 2] = record;
      heap.stackPointer += WORD;
    }
    if (!measured) return;
    size.closures += instruction.newClosures;
    size.bits += instruction.newBits;
    if (size.bits > peak.bits) peak.bits = size.bits;
    if (size.closures <= peak.closures) return;
    peak.closures = size.closures;
    peak.beta = this.beta;
  }

  private capture({ term, variables }: Capture): number {
    const { measured } = this.heap.statics;
    const arity = variables.length;
    if (arity > this.captured.length) this.captured = withRoom(this.captured, arity);
    for (let i = 0; i < arity; i++) {
      const capture = variables[i];
      this.captured[i] = this.frame[this.top - (capture >> 1)];
      if (measured && capture & 1) this.count(this.captured[i], 1);
    }
    return this.heap.make(term, this.captured, arity);
  }

  private enter(record: number, profile: Profile | undefined): void {
    const { heap, instructions } = this;
    const { words, statics } = heap;
    profile?.record(words[record >> 2]);
    this.head = this.top = 0;
    this.focus = heap.termOf(record);
    if (statics.measured) {
      this.size.closures -= 1;
      this.size.bits -= statics.widths[this.focus];
    }
    if (statics.addressOf[this.focus] !== 0) return;
    const places = instructions.placesOf(this.focus, instructions.of(this.focus));
    const arity = places.length;
    const fields = (record >> 2) + statics.header;
    this.top = places[arity - 1];
    if (this.top >= this.frame.length) this.frame = withRoom(this.frame, this.top + 1);
    for (let i = 0; i < arity; i++) this.frame[this.top - places[i]] = words[fields + i];
  }

  private count(record: number, times: number): void {
    this.size.closures += times * this.heap.words[(record >> 2) + 1];
    this.size.bits += times * this.heap.words[(record >> 2) + 2];
  }

  private collect(bytes: number): void {
    const environment = this.environment();
    this.heap.collect(environment, bytes);
    this.setEnvironment(environment);
  }

  private environment(): Int32Array {
    return this.program.terms.freeVariables(this.focus).map((index) => this.frame[this.top - index]);
  }

  private setEnvironment(environment: Int32Array): void {
    this.program.terms.freeVariables(this.focus).forEach((index, position) => {
      this.frame[this.top - index] = environment[position];
    });
  }
}
