// Which engine runs when. Every engine gives the same figures, so this decides speed alone.
import { CompiledEngine } from '../compiler/compiled-engine.ts';
import { InputError, OutOfMemory } from '../errors.ts';
import { memoryBudget } from '../limits.ts';
import { OPTIMISATIONS, type Optimisation } from '../machine/definition.ts';
import { DefinitionEngine } from '../machine/definition-engine.ts';
import type { Engine, EngineOptions, Moment } from '../machine/engine.ts';
import type { Program } from '../machine/program.ts';
import { Stepper } from '../stepper/stepper.ts';
import { hasWasm } from '../wasm/support.ts';
import type { RunnerOptions } from './options.ts';

/** How long `auto` stays on the stepper: a fixed part, and one that pays for laying out a large program. */
const STEPPER_BETA = { fixed: 10_000, perTerm: 0.25 };
/** Compiled code gains nothing on head reductions that take fewer β-steps than this. */
const SHORT_REDUCTION = 32;

export class EngineChooser {
  engine: Engine;
  /** The β count by which `review` must be called again. */
  reviewAt = Infinity;
  /** A run can be measured only if it starts from a moment that has the peaks so far. */
  readonly measured: boolean;
  readonly countsNodes: boolean;
  readonly without: readonly Optimisation[];
  private readonly engineOptions: EngineOptions;

  constructor(
    private readonly program: Program,
    options: RunnerOptions,
    from: Moment,
  ) {
    const { engine: choice = 'auto' } = options;
    const memoryBytes = memoryBudget(options.maxMemory);
    const canCountNodes = choice === 'auto' || choice === 'step';
    this.without = OPTIMISATIONS.filter((name) => options.without?.includes(name));
    this.measured = (options.space === true || this.without.length > 0) && from.peaks !== undefined;
    this.countsNodes = this.measured && canCountNodes && options.nodes !== false && from.peaks?.nodes !== null;
    this.engineOptions = { measured: this.measured, memoryBytes };

    if (this.without.length > 0) {
      if (!canCountNodes) {
        throw new InputError({
          cause: `--engine ${choice} is a faster form of the whole machine, and cannot run without ${this.without.join(' and ')}`,
          remedy: 'drop --engine',
        });
      }
      this.engine = new DefinitionEngine(program, from, { memoryBytes, without: this.without });
      return;
    }
    this.engine = (choice === 'compiled' && this.compiled(from)) || this.stepper(from);
    if (choice === 'auto' && !this.countsNodes) {
      this.reviewAt = from.beta + STEPPER_BETA.fixed + Math.ceil(STEPPER_BETA.perTerm * program.root);
    }
  }

  /** Changes the engine if another would do better. `now` reads the current moment, which is not cheap. */
  review(now: () => Moment): void {
    const { engine } = this;
    if (engine.beta >= this.reviewAt) {
      this.reviewAt = Infinity;
      this.engine = this.compiled(now()) ?? engine;
    } else if (this.measured && engine.name === 'compiled' && !CompiledEngine.canMeasure(engine.peaks())) {
      this.engine = this.stepper(now());
    }
  }

  noteHeadReduction(): void {
    this.reviewAt += SHORT_REDUCTION;
  }

  /** Replaces an engine that is of no further use. */
  restart(from: Moment): void {
    this.engine = this.stepper(from);
  }

  private stepper(from: Moment): Engine {
    return new Stepper(this.program, from, this.engineOptions.memoryBytes);
  }

  /** Nothing if the peaks are too large for compiled code, or the host cannot run it. */
  private compiled(from: Moment): Engine | undefined {
    const start = this.measured ? from : { ...from, peaks: undefined };
    if (!hasWasm() || !CompiledEngine.canMeasure(start.peaks)) return undefined;
    try {
      return new CompiledEngine(this.program, start, this.engineOptions);
    } catch (error) {
      if (error instanceof OutOfMemory) return undefined;
      throw error;
    }
  }
}
