import { Reduction, type ReductionStatus } from '../engine/run/reduction.ts';
import { Runner, type RunnerOptions } from '../engine/run/runner.ts';
import { decode } from './decode.ts';
import { type EncodedRun, encodeRun } from './encode.ts';
import type { Encoding } from './layout.ts';
import type { Configuration, Machine } from './machine.ts';
import { stepsAt } from './run.ts';

/** The reduction of a machine on a word, which can also go by machine steps. */
export class MachineReduction extends Reduction {
  /** @internal */
  readonly run: EncodedRun;

  /** @internal */
  constructor(run: EncodedRun, runner: Runner) {
    super(runner);
    this.run = run;
  }

  /** The machine steps completed. */
  get steps(): number {
    return stepsAt(this.runner);
  }

  /** Reduces to the end of the machine step that is `count` after the last completed one. */
  stepMachine(count = 1): ReductionStatus {
    return this.advance({ visits: this.steps + count + 1 });
  }

  /** The last complete configuration, if there is one yet. */
  configuration(): Configuration | undefined {
    return this.runner.visits === 0 ? undefined : decode(this.run, this.runner.lastVisit().state)?.configuration;
  }
}

export function startMachine(
  machine: Machine,
  input: string,
  options: RunnerOptions & { readonly encoding?: Encoding } = {},
): MachineReduction {
  const run = encodeRun(machine, input, options.encoding);
  return new MachineReduction(run, new Runner(run.program, options));
}
