// graphrun/engine. Whatever is exported here must keep working in every later release.

export {
  type CheckedReduction,
  type CheckOptions as CheckReductionsOptions,
  checkReductions,
} from './checker/check.ts';
export { InputError, type Problem } from './errors.ts';
export type { Measures } from './kam/measures.ts';
export type { Program } from './kam/program.ts';
export type { ProfileRow } from './profile/rows.ts';
export { type EvaluateOptions, type Evaluation, evaluate } from './run/evaluate.ts';
export { type Interaction, type InteractOptions, interact } from './run/interact.ts';
export { type Reduction, type ReductionStatus, startReduction } from './run/reduction.ts';
export { freeNames } from './term/free-names.ts';
export { type PrintOptions, printTerm } from './term/print/print.ts';
export {
  type ParsedTerm,
  type ParseOptions,
  type ParseTermsOptions,
  parseTerm,
  parseTerms,
} from './term/syntax/read.ts';
