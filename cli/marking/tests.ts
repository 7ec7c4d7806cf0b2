// What marking one machine and marking a class share: reading the tests, and speaking of them.
import type { Machine } from '../../encoder/internal.ts';
import { canAccept, EMPTY_WORD, parseTestCases, type TestCase } from '../../encoder/marking/index.ts';
import type { Problem } from '../../engine/internal.ts';
import { concerning, warn } from '../errors.ts';
import { nameOfFile, readText } from '../host/files.ts';

const WORD_COLUMN = 24;

export function loadTests(path: string, checkWord?: (input: string) => void): Promise<TestCase[]> {
  const file = nameOfFile(path);
  const onWarning = (warning: Problem): void => warn({ ...warning, file });
  return concerning(file, () => parseTestCases(readText(path), { checkWord, onWarning }));
}

/** A word or an output, cut to fit a column. */
export function shown(word: string): string {
  const symbols = [...word.slice(0, 2 * WORD_COLUMN + 2)];
  return symbols.length > WORD_COLUMN ? `${symbols.slice(0, WORD_COLUMN - 1).join('')}…` : word || EMPTY_WORD;
}

export function expectation({ expected, expectedOutput }: TestCase): string {
  if (expectedOutput === undefined) return `${expected}`;
  return `${expected ? `${expected} with ` : ''}output ${shown(expectedOutput)}`;
}

/** The warning for a machine that is asked for verdicts, but has no state that accepts. */
export function hintAtAccept(machine: Machine, tests: readonly TestCase[]): Problem | undefined {
  const halts = machine.states.some(({ verdict }) => verdict === 'halt');
  if (!halts || canAccept(machine) || !tests.some(({ expected }) => expected === 'accept')) return undefined;
  return { cause: 'no state is known to accept', remedy: 'name the accepting states with --accept' };
}
