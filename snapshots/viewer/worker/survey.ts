import { MachineRun } from '../../../encoder/run.ts';
import { InputError } from '../../../engine/errors.ts';
import type { Moment } from '../../../engine/kam/engine.ts';
import { startOf } from '../../../engine/kam/engine.ts';
import { NO_PEAKS } from '../../../engine/kam/measures.ts';
import { Runner } from '../../../engine/run/runner.ts';
import { Slicer } from '../../../engine/run/slicer.ts';
import { counted } from '../../../engine/text.ts';
import type { Subject } from '../../format/write.ts';
import { clipped } from '../../reading/index.ts';
import type { Remark, Timeline } from '../protocol.ts';
import { remarkOn } from './load.ts';
import { Sampler } from './sampler.ts';

/** The stepper measures this far. The other engines are much faster, but cannot count `nodes`. */
const STEPPER_BETA = 2e7;
/** A run may be endless, so measuring pauses after this long, and goes on only when asked to. */
const SPELL_MILLISECONDS = 20_000;
/** In megabytes. Sampling a larger graph would hold up the user's moves for seconds at a time. */
const MEMORY = 64;
const ENDING_WIDTH = 200;
const REPORT_MILLISECONDS = 250;

const ENDINGS: Readonly<Record<string, string>> = {
  normal: 'reaches a weak head normal form',
  loops: 'loops: a state repeats exactly',
  memory: `outgrows the ${MEMORY} MB that the page measures`,
};

/** Measures a whole run in the background, and samples it for the timeline. */
export class Survey {
  readonly sampler: Sampler;
  private runner: Runner;
  private controller = new AbortController();
  private status: Timeline['status'] = 'paused';
  private ending: string | undefined;
  private fault: Remark | undefined;
  private reportedAt = 0;

  constructor(
    private readonly subject: Subject,
    private report: (timeline: Timeline) => void,
  ) {
    this.sampler = new Sampler(subject);
    this.runner = new Runner(subject.program, { space: true }, startOf(subject.program));
  }

  get timeline(): Timeline {
    const { beta: peakBeta, ...peaks } = this.runner.peaks() ?? NO_PEAKS;
    const { status, ending, fault, sampler, runner } = this;
    return { samples: sampler.samples, beta: runner.beta, peaks, peakBeta, status, ending, fault };
  }

  async measure(): Promise<void> {
    if (this.status !== 'paused') return;
    this.status = 'measuring';
    this.controller = new AbortController();
    const timer = setTimeout(() => this.controller.abort(), SPELL_MILLISECONDS);
    try {
      while (this.ending === undefined && !this.controller.signal.aborted) {
        this.ending = await this.reduce(this.runner.moment());
      }
      this.sampler.sample(this.runner.moment());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.fault = remarkOn(error.problems[0], 'error');
      this.ending = `fails: ${clipped(error.problems[0].cause, ENDING_WIDTH)}`;
    } finally {
      clearTimeout(timer);
      this.status = this.ending === undefined ? 'paused' : 'ended';
      this.report(this.timeline);
    }
  }

  cancel(): void {
    this.report = () => {};
    this.controller.abort();
  }

  /** Reduces with `nodes` or without, and says how the run ended if it did. */
  private async reduce(from: Moment): Promise<string | undefined> {
    const { program, run } = this.subject;
    const { signal } = this.controller;
    const nodes = from.beta < STEPPER_BETA;
    const maxBeta = nodes ? STEPPER_BETA : Infinity;
    const options = { engine: 'auto', space: true, nodes, maxMemory: MEMORY, maxBeta } as const;
    const slicer = new Slicer(signal, () => {
      if (performance.now() - this.reportedAt < REPORT_MILLISECONDS) return;
      this.reportedAt = performance.now();
      this.report(this.timeline);
    });
    if (!run) {
      this.runner = new Runner(program, options, from);
      return ENDINGS[await this.runner.run({ beta: maxBeta }, slicer, [this.sampler])];
    }
    const machineRun = new MachineRun(run, options, from);
    this.runner = machineRun.runner;
    const { result, limit, steps } = await machineRun.finish(slicer, [this.sampler]);
    if (result === 'limit' || result === 'loops' || result === 'interrupted') return ENDINGS[limit ?? result];
    return `${result}s after ${counted(steps, 'step')}`;
  }
}
