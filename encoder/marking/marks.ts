// Marking a machine against tests, so that machines for one language get one mark, whatever their formats.
import { CALLBACK, checkArgument, checkOptions, TEXT } from '../../engine/arguments.ts';
import { InputError, type Problem } from '../../engine/errors.ts';
import { Slicer } from '../../engine/run/slicer.ts';
import { EncodedMachine, type EncodedRun } from '../encode.ts';
import { canAccept } from '../formats/verdicts.ts';
import type { Encoding } from '../layout.ts';
import { alphabetOf, LEFT_MARKER, MACHINE, type Machine, RIGHT_MARKER } from '../machine.ts';
import type { RunResult } from '../result.ts';
import { MachineRun, RUN_OPTIONS, type RunOptions } from '../run.ts';
import { admitting, readWord, type Word } from '../word.ts';
import { parseTestCases, type TestCase } from './test-cases.ts';

/** Far more than a word of an exercise needs, and yet a small part of a second. */
const DEFAULT_TEST_STEPS = 1_000_000;
/** How the formats spell the blank. */
const BLANKS = /[_□ ]/g;

export interface Mark extends TestCase {
  readonly passed: boolean;
  /** Null if the machine cannot take the word, or made a move that is not allowed. Then `problem` says which. */
  readonly run: RunResult | null;
  readonly problem?: Problem;
}

export interface TestOptions extends Omit<RunOptions, 'onProgress'> {
  readonly onWarning?: (warning: Problem) => void;
}

/** Marks `machine` on each line of a tests file. After an interruption, the last mark is that of the run cut short. */
export async function runTests(machine: Machine, text: string, options: TestOptions = {}): Promise<Mark[]> {
  checkArgument('the machine', machine, MACHINE);
  checkArgument('the tests', text, TEXT);
  checkOptions(options, { ...RUN_OPTIONS, onWarning: CALLBACK });
  const slicer = new Slicer(options.signal);
  const tests = parseTestCases(text, { onWarning: options.onWarning });
  const reduce = (run: EncodedRun): Promise<RunResult> => new MachineRun(run, withStepLimit(options)).finish(slicer);
  const marks: Mark[] = [];
  for await (const mark of marksOf(machine, tests, options.encoding, reduce)) marks.push(mark);
  return marks;
}

/** `limits`, with a limit on steps unless something else would stop an endless machine. */
export function withStepLimit<Limits extends Pick<RunOptions, 'maxSteps' | 'maxBeta'>>(limits: Limits): Limits {
  return (limits.maxSteps ?? limits.maxBeta) === undefined ? { ...limits, maxSteps: DEFAULT_TEST_STEPS } : limits;
}

/** The marks in order, from one encoding of the machine. They end with the first run that is interrupted. */
export async function* marksOf(
  given: Machine,
  tests: readonly TestCase[],
  encoding: Encoding | undefined,
  reduce: (run: EncodedRun) => Promise<RunResult>,
): AsyncGenerator<Mark> {
  const machine = given.inferredAlphabet ? widened(given, tests) : given;
  const words = tests.map(({ input }) => {
    try {
      return wordOfTest(machine, input);
    } catch (error) {
      return problemIn(error);
    }
  });
  const taken = words.filter((word) => 'symbols' in word);
  const encoded = new EncodedMachine(admitting(machine, taken), encoding);
  const hasAcceptingState = canAccept(machine);

  for (const [at, test] of tests.entries()) {
    const { expected, expectedOutput } = test;
    const word = words[at];
    const run = 'symbols' in word ? await reduce(encoded.on(word)).catch(problemIn) : word;
    if ('cause' in run) {
      // A word that is not over the machine's alphabet is not in its language.
      const passed = run === word && expected === 'reject' && expectedOutput === undefined;
      yield { ...test, passed, run: null, problem: run };
      continue;
    }
    const rejects = run.result === 'halt' && hasAcceptingState;
    const hasVerdict = expected === null || run.result === expected || (expected === 'reject' && rejects);
    const hasOutput = expectedOutput === undefined || run.output === withBlanks(machine, expectedOutput);
    yield { ...test, passed: hasVerdict && hasOutput, run };
    if (run.result === 'interrupted') return;
  }
}

export function wordOfTest(machine: Machine, input: string): Word {
  const { openAlphabet, wordSyntax, inputAlphabet, blank } = machine;
  const takesBlanks = openAlphabet || wordSyntax?.blank !== undefined || inputAlphabet.includes(blank);
  return readWord(machine, takesBlanks ? withBlanks(machine, input) : input);
}

/** `text` with the machine's blank for any other format's, unless that is one of its symbols. */
function withBlanks({ blank, inputAlphabet, workAlphabet }: Machine, text: string): string {
  return text.replace(BLANKS, (symbol) =>
    inputAlphabet.includes(symbol) || workAlphabet.includes(symbol) ? symbol : blank,
  );
}

/** A machine whose alphabet was only inferred from its rules takes the tests' symbols too, as in most formats. */
function widened(machine: Machine, tests: readonly TestCase[]): Machine {
  const { readOnlyInput, inputAlphabet, workAlphabet } = machine;
  const reserved = readOnlyInput ? [LEFT_MARKER, RIGHT_MARKER] : [];
  const used = alphabetOf(tests.flatMap(({ input }) => [...new Set(input.replace(BLANKS, ''))]));
  const symbols = used.filter((symbol) => !reserved.includes(symbol));
  return {
    ...machine,
    inputAlphabet: alphabetOf([...inputAlphabet, ...symbols]),
    workAlphabet: readOnlyInput ? workAlphabet : alphabetOf([...workAlphabet, ...symbols]),
  };
}

function problemIn(error: unknown): Problem {
  if (error instanceof InputError) return error.problems[0];
  throw error;
}
