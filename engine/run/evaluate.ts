import { InputError } from '../errors.ts';
import type { Measures } from '../machine/measures.ts';
import type { Program } from '../machine/program.ts';
import { readBack } from '../term/substitute.ts';
import { Normaliser } from './normalise.ts';
import { type LimitName, progressOf, type ReduceOptions, reportedSpace } from './options.ts';
import { Runner } from './runner.ts';
import { type DriveStop, drive, type Observer } from './slicer.ts';

export interface EvaluateOptions extends ReduceOptions {
  /** Go on to the full normal form, in normal order. The default is the weak head normal form. */
  readonly normal?: boolean;
}

export interface Evaluation {
  /** The form that was reached, or why none was. */
  readonly result: 'whnf' | 'normal' | 'limit' | 'loops' | 'interrupted';
  readonly limit?: LimitName;
  /** Present if a form was reached. */
  readonly term?: Program;
  /** `Infinity` past 2⁵³, which sharing can bring within reach of a normal form. */
  readonly beta: number;
  readonly space?: Measures;
}

/** Reduces any term, open or closed. */
export async function evaluate(program: Program, options: EvaluateOptions = {}): Promise<Evaluation> {
  if (!options.normal) return evaluateWeakly(new Runner(program, options), options);
  if (options.space) {
    throw new InputError({
      cause: 'space is measured for weak head reduction only',
      remedy: 'drop --space or --normal',
    });
  }
  const normaliser = new Normaliser(program, options);
  const root = await normaliser.run();
  const { beta } = normaliser;
  return typeof root === 'string'
    ? { ...unfinished(root), beta }
    : { result: 'normal', term: { terms: program.terms, root }, beta };
}

/** Takes `runner` on to its weak head normal form. */
export async function evaluateWeakly(
  runner: Runner,
  { maxBeta, signal, onProgress }: ReduceOptions,
  observers: readonly Observer[] = [],
): Promise<Evaluation> {
  const onSlice = (): void => onProgress?.(progressOf(runner));
  let stop = await drive(runner, { until: { beta: maxBeta }, observers, signal, onSlice });
  if (stop === 'reached' && runner.isSpent()) stop = await drive(runner);
  const ending = stop === 'normal' ? { result: 'whnf' as const, term: currentTerm(runner) } : unfinished(stop);
  return { ...ending, beta: runner.beta, ...reportedSpace(runner) };
}

export function currentTerm(runner: Runner): Program {
  const { terms } = runner.program;
  return { terms, root: readBack(terms, runner.state()) };
}

function unfinished(stop: DriveStop): Pick<Evaluation, 'result' | 'limit'> {
  if (stop === 'aborted') return { result: 'interrupted' };
  return stop === 'loops' ? { result: 'loops' } : { result: 'limit', limit: stop === 'memory' ? 'memory' : 'beta' };
}
