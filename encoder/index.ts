// graphrun/encoder. Whatever is exported here must keep working in every later release.
export { type ParseOptions, parseMachine, parseMachines } from './formats/index.ts';
export type { Law, TimeLaw } from './law.ts';
export type { Encoding } from './layout.ts';
export { type ListingOptions, printEncoding } from './listing.ts';
export type { Configuration, Machine, Tape } from './machine.ts';
export { type Exercise, type ExerciseOptions, prepareExercise } from './marking/exercise.ts';
export type { Comparison, Counterexample, Grade } from './marking/grade.ts';
export { type Mark, runTests, type TestOptions } from './marking/marks.ts';
export { expandPattern, type PatternOptions } from './pattern.ts';
export { type ProveOptions, proveMachine } from './proof/prove.ts';
export type { LemmaResult, Proof, ProofFailure } from './proof/result.ts';
export type { RunResult } from './result.ts';
export { type RunOptions, runMachine, type Step } from './run.ts';
export { type MachineReduction, startMachine } from './stepping.ts';
