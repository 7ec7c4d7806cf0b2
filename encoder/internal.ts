// What the command line uses for machines. This is no part of the library, and may change.
export { describeConfiguration } from './configuration.ts';
export { UndecodableState } from './decode.ts';
export { type EncodedRun, encodeRun, stepsAt } from './encode.ts';
export { isBbchallenge } from './formats/bbchallenge.ts';
export { decodeText } from './formats/decode-text.ts';
export { declaresVerdicts, onlyMachine, parseMachine, parseMachines } from './formats/index.ts';
export { cleanText } from './formats/source.ts';
export { didYouMean, quoted } from './formats/wording.ts';
export { defaultEncoding, type Encoding } from './layout.ts';
export { printEncoding } from './listing.ts';
export type { Configuration, Machine } from './machine.ts';
export { expandPattern } from './pattern.ts';
export type { RunResult } from './result.ts';
export { MachineRun, runWithTerm, type Step } from './run.ts';
