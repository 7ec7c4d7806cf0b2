import type { Until } from '../machine/engine.ts';
import { type Measures, measureState } from '../machine/measures.ts';
import type { Program } from '../machine/program.ts';
import { currentTerm } from './evaluate.ts';
import { reportedSpace } from './options.ts';
import { Runner, type RunnerOptions } from './runner.ts';

/** `running` if the steps asked for were all made. A reduction that is `finished` is in weak head normal form. */
export type ReductionStatus = 'running' | 'finished' | 'loops' | 'limit';

/** A weak head reduction that goes on only when asked: the part of a `Runner` that the library promises. */
export class Reduction {
  /** @internal */
  readonly runner: Runner;

  /** @internal */
  constructor(runner: Runner) {
    this.runner = runner;
  }

  get beta(): number {
    return this.runner.beta;
  }

  /** Makes `count` β-steps, or as many as there are. */
  step(count = 1): ReductionStatus {
    return this.advance({ beta: this.beta + count });
  }

  /** The term that the current state stands for. */
  term(): Program {
    return currentTerm(this.runner);
  }

  /** The sizes of the current state. */
  measure(): Measures {
    return measureState(this.runner.program, this.runner.state());
  }

  /** The peaks so far, under the option `space`. */
  peaks(): Measures | undefined {
    return reportedSpace(this.runner).space;
  }

  /** @internal */
  protected advance(until: Until): ReductionStatus {
    let stop = this.runner.run(until);
    while (stop === 'breakpoint') stop = this.runner.run(until);
    return ({ reached: 'running', normal: 'finished', loops: 'loops', memory: 'limit' } as const)[stop];
  }
}

export function startReduction(program: Program, options: RunnerOptions = {}): Reduction {
  return new Reduction(new Runner(program, options));
}
