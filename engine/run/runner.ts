import { CompiledEngine } from '../compiler/compiled-engine.ts';
import { GRAPH_MEMORY, memoryBudget } from '../limits.ts';
import type { Engine, Moment, Stop, Until } from '../machine/engine.ts';
import { NO_PEAKS, type Peaks } from '../machine/measures.ts';
import { follows, type Program } from '../machine/program.ts';
import { initialState, isSpent, type State } from '../machine/state.ts';
import { Stepper } from '../stepper/stepper.ts';
import { LoopWatch, type SampleCost } from './loop-watch.ts';

export type EngineChoice = 'auto' | 'step' | 'compiled';

export interface RunnerOptions {
  /** `auto`, the default, starts on the stepper and moves a long unmeasured run to compiled code. */
  readonly engine?: EngineChoice;
  /** Whether to measure the peaks. */
  readonly space?: boolean;
  /** In megabytes, for the live graph. */
  readonly maxMemory?: number;
}

export type RunnerStop = Stop | 'loops';

/** How long `auto` stays on the stepper: a fixed part, and one that pays for laying out a large program. */
const STEPPER_BETA = { fixed: 10_000, perTerm: 0.25 };
const STEPPER_SAMPLES: SampleCost = { fixed: 30_000, perWord: 300 };
const COMPILED_SAMPLES: SampleCost = { fixed: 60_000_000, perWord: 150_000 };

export function startOf(program: Program): Moment {
  return { state: initialState(program.root), beta: 0, visits: 0, peaks: NO_PEAKS };
}

/** A reduction in progress. It picks the engine, watches for loops, and can be continued after any stop. */
export class Runner {
  private engine: Engine;
  private readonly memoryBytes: number;
  private readonly measured: boolean;
  /** Whether every β-step so far was made by the stepper, which alone can count nodes. */
  private countsNodes: boolean;
  private compileAt: number;
  private readonly watch = new LoopWatch();
  /** Recent moments to replay from: the last one sampled, and the last one before the peak. */
  private checkpoint: Moment;
  private beforePeak: Moment;

  /** A run can be measured only if `from` carries the peaks up to that moment. */
  constructor(
    readonly program: Program,
    private readonly options: RunnerOptions = {},
    from: Moment = startOf(program),
  ) {
    const { engine = 'auto', space = false } = options;
    this.memoryBytes = memoryBudget(options.maxMemory);
    this.measured = space && from.peaks !== undefined;
    this.countsNodes = engine !== 'compiled' && from.peaks?.nodes !== null;
    const patience = STEPPER_BETA.fixed + Math.ceil(STEPPER_BETA.perTerm * program.terms.size);
    this.compileAt = engine === 'auto' && !this.measured ? from.beta + patience : Infinity;
    this.checkpoint = this.beforePeak = from;
    this.engine = (engine === 'compiled' && this.compiled(from)) || new Stepper(program, from, this.memoryBytes);
    // The first sample comes early on either engine, since most loops are short.
    this.watch.schedule(from, STEPPER_SAMPLES);
  }

  get beta(): number {
    return this.engine.beta;
  }

  get visits(): number {
    return this.engine.visits;
  }

  get engineName(): 'step' | 'compiled' {
    return this.engine instanceof Stepper ? 'step' : 'compiled';
  }

  state(): State {
    return this.engine.state();
  }

  peaks(): Peaks | undefined {
    if (!this.measured) return undefined;
    const peaks = this.engine.peaks();
    return this.countsNodes ? peaks : { ...peaks, nodes: null };
  }

  moment(): Moment {
    return { state: this.state(), beta: this.beta, visits: this.visits, peaks: this.peaks() };
  }

  /** Reduces until one of the counts is reached, or something else stops the run. */
  run({ beta = Infinity, visits = Infinity }: Until = {}): RunnerStop {
    const { watch } = this;
    while (this.beta < beta && this.visits < visits) {
      this.chooseEngine();
      // Where a program counts visits, samples wait for one: a cycle has far fewer visits than β-steps.
      const countsVisits = this.program.counted !== undefined;
      const awaitsVisit = countsVisits && this.beta >= watch.due;
      const nextVisit = this.visits + 1;
      const switchAt = this.beta < this.compileAt ? this.compileAt : Infinity;
      const stop = awaitsVisit
        ? this.advance(Math.min(beta, switchAt), nextVisit)
        : this.advance(Math.min(beta, switchAt, Math.max(watch.due, this.beta + 1)), visits);
      if (stop === 'normal' || stop === 'memory') return stop;
      const sampled = awaitsVisit
        ? this.visits === nextVisit
        : this.beta >= watch.due && (watch.exact || !countsVisits);
      if (sampled && this.sample()) return 'loops';
      if (stop === 'breakpoint') return stop;
    }
    return 'reached';
  }

  /** Whether no β-step remains, so that running on would only find the normal form. */
  isSpent(): boolean {
    return isSpent(this.program.terms, this.state());
  }

  /** The moment of the latest visit, by replay if the run has moved on. There must have been one. */
  lastVisit(): Moment {
    const { checkpoint, program, visits } = this;
    if (follows(program, this.state(), program.counted)) return this.moment();
    const usable = checkpoint.visits < visits || follows(program, checkpoint.state, program.counted);
    return this.replay(usable ? checkpoint : startOf(program), { visits, beta: this.beta });
  }

  /** The first moment after a β-step at or past the peak of `closures`, by replay. The run must be measured. */
  peakMoment(): Moment {
    const beta = Math.min(this.engine.peaks().beta + 1, this.beta);
    const from = [this.checkpoint, this.beforePeak].find((moment) => moment.beta <= beta);
    return this.replay(from ?? startOf(this.program), { beta });
  }

  private replay(from: Moment, until: Until): Moment {
    const engine = this.options.engine === 'compiled' ? 'compiled' : 'auto';
    const again = new Runner(this.program, { engine, maxMemory: GRAPH_MEMORY.most }, from);
    again.watch.due = Infinity;
    while (again.run(until) === 'breakpoint');
    return again.moment();
  }

  private advance(untilBeta: number, untilVisits: number): Stop {
    try {
      return this.engine.advance(untilBeta, untilVisits);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      // The host refused memory in the middle of a step. The last checkpoint is the latest sound state.
      this.engine = new Stepper(this.program, this.checkpoint, this.memoryBytes);
      return 'memory';
    }
  }

  private sample(): boolean {
    const moment = this.moment();
    if (moment.peaks && moment.peaks.beta >= this.checkpoint.beta) this.beforePeak = this.checkpoint;
    this.checkpoint = moment;
    return this.watch.sample(moment, this.engine instanceof Stepper ? STEPPER_SAMPLES : COMPILED_SAMPLES);
  }

  private chooseEngine(): void {
    if (this.engine instanceof Stepper) {
      if (this.beta < this.compileAt) return;
      this.compileAt = Infinity;
      this.engine = this.compiled(this.moment()) ?? this.engine;
    } else if (this.measured && !CompiledEngine.canMeasure(this.engine.peaks())) {
      this.engine = new Stepper(this.program, this.moment(), this.memoryBytes);
    }
  }

  /** Nothing if the peaks are too large for compiled code, or the host has no WebAssembly memory to give. */
  private compiled(from: Moment): Engine | undefined {
    const { program, measured, memoryBytes } = this;
    if (typeof WebAssembly === 'undefined' || (measured && !CompiledEngine.canMeasure(from.peaks))) return undefined;
    try {
      return new CompiledEngine(program, from, { measured, memoryBytes });
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }
}
