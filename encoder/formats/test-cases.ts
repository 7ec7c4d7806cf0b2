import { InputError } from '../../engine/errors.ts';
import { type Machine, VERDICTS, type Verdict } from '../machine.ts';
import { readWord, type Word } from '../word.ts';
import { Source } from './source.ts';
import { didYouMean, listed, nearName, quoted } from './wording.ts';

export const EMPTY_WORD = 'ε';

export interface TestCase {
  readonly line: number;
  readonly input: string;
  readonly word: Word;
  readonly expected: Verdict;
}

/** Reads a line for each test: a word for `machine`, white space, and the verdict that it should get. */
export function parseTestCases(text: string, machine: Machine): TestCase[] {
  const source = new Source(text);
  const cases = source.statements(/$/).flatMap(({ line, content }): TestCase | [] => {
    const split = Math.max(content.lastIndexOf(' '), content.lastIndexOf('\t')) + 1;
    const [written, last] = [content.slice(0, split).trimEnd(), content.slice(split)];
    const expected = VERDICTS.find((verdict) => verdict === last.toLowerCase());
    // `#` is a common symbol, so `# accept` is a test of that word.
    const isLoneSymbol = written.length === 1 && (expected ?? nearName(last, VERDICTS));
    if (/^(;|#|\/\/)\s|^(;|\/\/)$/.test(content) && !isLoneSymbol) return [];
    if (!expected) {
      const cause = `expected a word and then ${listed(VERDICTS, 'or')}, but the line ends with ${quoted(last)}`;
      return source.complain(line, cause, didYouMean(last, VERDICTS)) ?? [];
    }
    const input = written === EMPTY_WORD ? '' : written;
    try {
      return { line, input, word: readWord(machine, input), expected };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return source.complain(line, error.problems[0].cause, error.problems[0].remedy) ?? [];
    }
  });
  source.check();
  if (cases.length === 0)
    throw source.refusal(undefined, 'there are no tests in it', 'add a line such as "0011 accept"');
  return cases;
}
