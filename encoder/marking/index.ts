// What the command line uses for --tests. It stands apart from ../internal.ts, so that a plain run does not load it.
export { csvLabel, csvRow } from '../../engine/csv.ts';
export { canAccept } from '../formats/verdicts.ts';
export { looksLikeMachine, looksLikeTests } from './looks.ts';
export { type Mark, marksOf, withStepLimit, wordOfTest } from './marks.ts';
export { EMPTY_WORD, parseTestCases, type TestCase } from './test-cases.ts';
