import { InputError } from '../engine/errors.ts';
import type { Moment } from '../engine/machine/engine.ts';
import type { Measures } from '../engine/machine/measures.ts';
import { follows } from '../engine/machine/program.ts';
import { type LimitName, type Progress, progressOf, type ReduceOptions, reportedSpace } from '../engine/run/options.ts';
import { Runner } from '../engine/run/runner.ts';
import { type DriveStop, drive, type Observer } from '../engine/run/slicer.ts';
import type { Check } from './check.ts';
import { cellsUsed, tapeContents, writableTapes } from './configuration.ts';
import { type Decoded, decode } from './decode.ts';
import { type EncodedRun, encodeRun } from './encode.ts';
import type { Encoding } from './layout.ts';
import { type Configuration, describeRule, type Machine, type Rule, type Verdict } from './machine.ts';

export interface RunOptions extends Omit<ReduceOptions, 'onProgress'> {
  /** By default `log` for a machine that declares a read-only tape, and `reference` otherwise. */
  readonly encoding?: Encoding;
  readonly maxSteps?: number;
  /** Compare each step with a direct simulation, and throw a `CheckError` where they differ. */
  readonly check?: boolean;
  /** Called with each configuration, decoded from the graph. */
  readonly onStep?: (step: Step) => void;
  /** Called some ten times a second. */
  readonly onProgress?: (progress: Progress & { readonly steps: number }) => void;
}

export interface Step {
  readonly steps: number;
  readonly beta: number;
  readonly configuration: Configuration;
}

export interface RunResult {
  readonly result: Verdict | 'limit' | 'loops' | 'interrupted';
  /** Which limit, for the result `limit`. */
  readonly limit?: LimitName;
  /** These four describe the last complete configuration. Before there is one, the state is null. */
  readonly state: string | null;
  readonly steps: number;
  readonly cells: number;
  readonly tapes: readonly string[];
  /** The symbol under each head. */
  readonly reading: readonly string[];
  readonly beta: number;
  readonly encoding: Encoding;
  /** The peaks, if they were measured. */
  readonly space?: Measures;
}

/** Encodes `machine`, reduces it on the word `input`, and reads the result from the graph. */
export async function runMachine(machine: Machine, input: string, options: RunOptions = {}): Promise<RunResult> {
  return new MachineRun(encodeRun(machine, input, options.encoding), options).finish();
}

/** The rules applied so far, given the visits to the program's counted abstraction. */
export const stepsAt = ({ visits }: { readonly visits: number }): number => Math.max(0, visits - 1);

/** The reduction of an encoded machine, from its start or from a saved moment. */
export class MachineRun {
  readonly runner: Runner;
  /** The configuration that reached `final`. */
  private last: Decoded | undefined;

  constructor(
    readonly run: EncodedRun,
    private readonly options: RunOptions = {},
    from?: Moment,
  ) {
    this.runner = new Runner(run.program, options, from);
  }

  async finish(observers: readonly Observer[] = []): Promise<RunResult> {
    const { runner, options } = this;
    const { maxBeta = Infinity, maxSteps = Infinity, signal, onProgress } = options;
    const check = options.check ? new (await import('./check.ts')).Check(this.run) : undefined;
    const watching = check || options.onStep ? [this.stepObserver(check), ...observers] : observers;
    const onSlice = (): void => onProgress?.({ ...progressOf(runner), steps: stepsAt(runner) });
    const until = { beta: maxBeta, visits: maxSteps + 1 };

    for (;;) {
      if (follows(runner.program, runner.state(), runner.program.breakpoint))
        this.last = decode(this.run, runner.state());
      let stop = await drive(runner, { until, observers: watching, signal, onSlice });
      if (stop === 'aborted') {
        // Ending the step under way is quicker than a replay to find the last configuration.
        const endOfStep = { beta: until.beta, visits: runner.visits + 1 };
        stop = await drive(runner, { until: endOfStep, observers: watching });
        if (stop === 'reached') stop = 'aborted';
      }
      if (stop === 'normal') return this.answer(check);
      if (stop === 'breakpoint') continue;
      // A limit that the run only just needs is no reason to withhold the verdict.
      if (stop !== 'reached') return this.unfinished(stop);
      if (runner.beta >= until.beta) {
        if (!runner.isSpent()) return this.unfinished(stop);
        until.beta = Infinity;
      } else if (runner.visits === maxSteps + 1 && this.latest()?.outcome.kind === 'stop') until.visits++;
      else return this.unfinished(stop);
    }
  }

  private stepObserver(check: Check | undefined): Observer {
    const { runner } = this;
    let next = runner.visits + (follows(runner.program, runner.state(), runner.program.counted) ? 0 : 1);
    return {
      due: () => ({ visits: next }),
      observe: () => {
        next = runner.visits + 1;
        const { configuration } = decode(this.run, runner.state()) as Decoded;
        check?.configuration(stepsAt(runner), configuration);
        this.options.onStep?.({ steps: stepsAt(runner), beta: runner.beta, configuration });
      },
    };
  }

  private answer(check: Check | undefined): RunResult {
    const { configuration, outcome } = this.latest() as Decoded;
    if (outcome.kind === 'overrun') throw overrunError(this.run, outcome.rule, stepsAt(this.runner) + 1);
    const verdict = this.run.encoded.verdictOf(this.runner.state().focus);
    if (!verdict) throw new Error('the program reduced to a term that is no answer');
    check?.verdict(stepsAt(this.runner), configuration, verdict);
    return this.result({ result: verdict }, configuration);
  }

  private unfinished(stop: DriveStop): RunResult {
    const { runner, options } = this;
    const configuration = this.latest()?.configuration;
    if (stop === 'aborted') return this.result({ result: 'interrupted' }, configuration);
    if (stop === 'loops') return this.result({ result: 'loops' }, configuration);
    const limit = stop === 'memory' ? 'memory' : runner.beta >= (options.maxBeta ?? Infinity) ? 'beta' : 'steps';
    return this.result({ result: 'limit', limit }, configuration);
  }

  private latest(): Decoded | undefined {
    if (this.runner.visits === 0) return undefined;
    return this.last ?? decode(this.run, this.runner.lastVisit().state);
  }

  private result(ending: Pick<RunResult, 'result' | 'limit'>, configuration: Configuration | undefined): RunResult {
    const { runner } = this;
    const { machine, encoding } = this.run.encoded.layout;
    return {
      ...ending,
      state: configuration?.state ?? null,
      steps: stepsAt(runner),
      cells: configuration ? cellsUsed(configuration) : 0,
      beta: runner.beta,
      tapes: configuration ? writableTapes(configuration).map((tape) => tapeContents(tape, machine.blank)) : [],
      reading: configuration?.tapes.map(({ cells, head }) => cells[head]) ?? [],
      encoding,
      ...reportedSpace(runner),
    };
  }
}

function overrunError({ encoded }: EncodedRun, rule: Rule, step: number): InputError {
  const { machine } = encoded.layout;
  const side = rule.moves[0] === 'L' ? 'left' : 'right';
  return new InputError({
    line: rule.line,
    cause: `at step ${step}, the rule '${describeRule(machine, rule)}' moves the input head off the ${side} end of the input`,
    remedy: machine.readOnlyInput
      ? `add an earlier rule for the marker '${side === 'left' ? '<' : '>'}'`
      : 'use --encoding reference, whose tape has no ends',
  });
}
