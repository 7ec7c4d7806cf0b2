import type { Until } from '../machine/engine.ts';
import type { Runner } from './runner.ts';

/** Something that wants a look at a run at moments of its own choosing: a trace, a check, snapshots. */
export interface Observer {
  /** The next counts to be shown. Counts that the run is at already are shown at once, so move on in `observe`. */
  due(runner: Runner): Until;
  observe(runner: Runner): void;
}

export interface DriveOptions {
  readonly until?: Until;
  readonly observers?: readonly Observer[];
  readonly signal?: AbortSignal;
  /** Called between slices, some ten times a second. */
  readonly onSlice?: (runner: Runner) => void;
}

export type DriveStop = 'reached' | 'breakpoint' | 'normal' | 'memory' | 'loops' | 'aborted';

export const SLICE_MILLISECONDS = 80;
const FIRST_STRIDE = 20_000;

/** Runs in slices, between which the host handles its events. Slicing has no effect on any figure. */
export async function drive(runner: Runner, options: DriveOptions = {}): Promise<DriveStop> {
  const { until = {}, observers = [], signal, onSlice } = options;
  const isReached = ({ beta = Infinity, visits = Infinity }: Until): boolean =>
    runner.beta >= beta || runner.visits >= visits;
  const notify = (): void => {
    for (const observer of observers) if (isReached(observer.due(runner))) observer.observe(runner);
  };
  let stride = FIRST_STRIDE;
  let sliceStart = Date.now();

  for (notify(); !isReached(until); ) {
    if (signal?.aborted) return 'aborted';
    const wanted = [until, ...observers.map((observer) => observer.due(runner))];
    const strideEnd = runner.beta + stride;
    const started = Date.now();
    const stop = runner.run({
      beta: Math.min(strideEnd, ...wanted.map(({ beta = Infinity }) => beta)),
      visits: Math.min(...wanted.map(({ visits = Infinity }) => visits)),
    });
    if (stop === 'normal') return stop;
    notify();
    if (stop !== 'reached') return stop;

    const now = Date.now();
    if (now - started > SLICE_MILLISECONDS) stride = Math.ceil(stride / 2);
    else if (runner.beta === strideEnd && now - started < SLICE_MILLISECONDS / 4) stride *= 2;
    if (now - sliceStart > SLICE_MILLISECONDS) {
      onSlice?.(runner);
      await yieldToHost();
      sliceStart = Date.now();
    }
  }
  return 'reached';
}

/** Lets timers, messages and signals be handled. */
export function yieldToHost(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
