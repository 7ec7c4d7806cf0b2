import type { Engine, Moment, Stop } from '../machine/engine.ts';
import { Instructions } from '../machine/instructions.ts';
import type { Peaks } from '../machine/measures.ts';
import type { Program } from '../machine/program.ts';
import { type State, stateLength } from '../machine/state.ts';
import { compile } from './compile.ts';
import { Heap } from './heap.ts';
import { Interpreter } from './interpreter.ts';
import * as map from './memory-map.ts';
import { DEFAULT_TUNING, Policy, type Tuning } from './policy.ts';

export interface CompiledOptions {
  /** Whether to keep the peaks of `closures` and `bits`. */
  readonly measured: boolean;
  readonly memoryBytes: number;
  readonly tuning?: Tuning;
}

/** Copying the live closures, and reading them as a state, takes about this many times their memory. */
const FOOTPRINT = 12;
/** Counts in Wasm registers stay well within 32 bits. */
const MOST_FUEL = 2 ** 29;
/** The longest that the interpreter runs before the policy hears of it. */
const LONGEST_EXCURSION = 2000;

/** Reduces in WebAssembly compiled from a profile of the run, with an interpreter for the rest. */
export class CompiledEngine implements Engine {
  /** The β-steps that WebAssembly made. */
  compiledBeta = 0;
  private readonly tuning: Tuning;
  private readonly instructions: Instructions;
  private readonly heap: Heap;
  private readonly interpreter: Interpreter;
  private readonly policy: Policy;
  private readonly root = new Int32Array(1);
  private current: State | undefined;
  private start: (() => void) | undefined;

  constructor(
    private readonly program: Program,
    from: Moment,
    { measured, memoryBytes, tuning = DEFAULT_TUNING }: CompiledOptions,
  ) {
    this.tuning = tuning;
    this.instructions = new Instructions(program);
    this.heap = new Heap(program, measured, tuning.nursery, memoryBytes / FOOTPRINT);
    this.interpreter = new Interpreter(program, this.instructions, this.heap, from);
    this.policy = new Policy(tuning, from.beta);
  }

  /** Whether sizes up to these peaks fit the counters of compiled code. */
  static canMeasure(peaks: Peaks | undefined): boolean {
    return (peaks?.bits ?? 0) <= map.LARGEST_SIZE;
  }

  get beta(): number {
    return this.interpreter.beta;
  }

  get visits(): number {
    return this.interpreter.visits;
  }

  state(): State {
    this.current ??= this.interpreter.state();
    return this.current;
  }

  peaks(): Peaks {
    return { ...this.interpreter.peak, nodes: null };
  }

  /** A measured run also stops, early, once `canMeasure` fails. It must then continue on the stepper. */
  advance(untilBeta: number, untilVisits: number): Stop {
    const { interpreter, policy } = this;
    for (;;) {
      this.current = undefined;
      const isSampling = this.beta >= policy.sampleStart;
      const pause = Math.min(untilBeta, isSampling ? policy.sampleEnd : policy.sampleStart);
      const misses = interpreter.head !== 0 && !isSampling ? this.runRegions(pause, untilVisits) : 0;
      const before = this.beta;
      const { head } = interpreter;
      const isRecorded = isSampling || (head !== 0 && policy.recordsExcursion(this.heap.words[head >> 2]));
      const stop = interpreter.run({
        untilBeta: Math.min(pause, before + LONGEST_EXCURSION),
        untilVisits,
        handsBack: !isSampling,
        profile: isRecorded ? policy.profile : undefined,
      });
      if (!isSampling) policy.charge(this.beta, misses, this.beta - before);
      else if (this.beta >= policy.sampleEnd && policy.sampled(this.beta)) {
        this.start = compile(this.program.terms, this.instructions, this.heap, policy.profile.traces, this.tuning);
      }

      if (stop === 'region' || (stop === 'memory' && this.shareClosures())) continue;
      if (stop !== 'reached' || this.beta >= untilBeta || this.visits === untilVisits) return stop;
      if (interpreter.peak.bits > map.LARGEST_SIZE) return stop;
    }
  }

  /** Runs compiled code, and the collector, for as long as they suffice. Returns the number of misses. */
  private runRegions(untilBeta: number, untilVisits: number): number {
    const { heap, interpreter, root } = this;
    const { size, peak } = interpreter;
    if (peak.bits > map.LARGEST_SIZE) return 0;
    const fuel = Math.min(untilBeta - this.beta, MOST_FUEL);
    const visitsLeft = Math.min(untilVisits - this.visits, MOST_FUEL);
    let { words } = heap;
    words[map.FUEL >> 2] = fuel;
    words[map.VISITS_LEFT >> 2] = visitsLeft;
    words[map.MISSES >> 2] = 0;
    words[map.SLACK >> 2] = peak.closures - size.closures;
    words[(map.SLACK >> 2) + 1] = peak.bits - size.bits;
    root[0] = interpreter.head;

    while (heap.live <= heap.liveLimit) {
      words[map.HEAD >> 2] = root[0];
      words[map.STACK_POINTER >> 2] = heap.stackPointer;
      words[map.HEAP_POINTER >> 2] = heap.heapPointer;
      this.start?.();
      root[0] = words[map.HEAD >> 2];
      heap.stackPointer = words[map.STACK_POINTER >> 2];
      heap.heapPointer = words[map.HEAP_POINTER >> 2];
      if (!heap.isFull) break;
      heap.collect(root);
      words = heap.words;
    }

    interpreter.head = root[0];
    this.compiledBeta += fuel - words[map.FUEL >> 2];
    interpreter.beta += fuel - words[map.FUEL >> 2];
    interpreter.visits += visitsLeft - words[map.VISITS_LEFT >> 2];
    size.closures = peak.closures - words[map.SLACK >> 2];
    size.bits = peak.bits - words[(map.SLACK >> 2) + 1];
    return words[map.MISSES >> 2];
  }

  /** Before giving up for lack of memory: interns the heap, and says whether that made enough room. */
  private shareClosures(): boolean {
    const state = this.state();
    if (map.WORD * this.heap.statics.header * stateLength(state) > this.heap.liveLimit / 2) return false;
    this.interpreter.load(state);
    return true;
  }
}
