// What the command line uses for running terms. This is no part of the library, and may change.
export { InputError, OPTION_PATTERN, OutOfMemory, option, type Problem, placeOf } from './errors.ts';
export { formulaOfSum } from './formula.ts';
export { OPTIMISATIONS, type Optimisation } from './kam/definition.ts';
export type { Moment } from './kam/engine.ts';
export type { Measures } from './kam/measures.ts';
export type { Program } from './kam/program.ts';
export { DEFAULT_MEMORY_MB, enforce, GRAPH_MEMORY, type Limit, MEGABYTE } from './limits.ts';
export { IO_MODES, type IoMode } from './need/io-modes.ts';
export type { LimitName, Measurements } from './run/ending.ts';
export {
  type EvaluateOptions,
  type Evaluation,
  evaluateIn,
  evaluateWeakly,
  STRATEGIES,
  type Strategy,
} from './run/evaluate.ts';
export { ENGINE_CHOICES, type EngineChoice } from './run/options.ts';
export { MOST_BETA, Runner } from './run/runner.ts';
export { type Position, Slicer, yieldToHost } from './run/slicer.ts';
export { barOf, counted, grouped, visible } from './text.ts';
