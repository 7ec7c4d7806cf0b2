import type { Command } from 'commander';
import { InputError } from '../../engine/internal.ts';
import { parseTerm, treeSize } from '../../engine/term/index.ts';
import { attended } from '../attendance.ts';
import { concerning } from '../errors.ts';
import { nameOfFile, readText } from '../files.ts';
import { engineFlags, examples, jsonFlag, notationFlag, spaceFlags, withoutFlag } from '../flags.ts';
import { attendanceFor } from '../machine-run.ts';
import { asksForSnapshots, snapshotFlags } from '../snapshots/flags.ts';
import { setStatus, statusOfResult } from '../status.ts';
import { reduceTerm, reportEvaluation, type TermFlags } from '../term-run.ts';

interface Flags extends TermFlags {
  readonly expression?: string;
  readonly eachLine?: boolean;
}

/** A term of this many characters or nodes is read or printed in a moment. */
const QUICK_SIZE = 100_000;

export function declare(graphrun: Command): void {
  const command = graphrun
    .command('eval')
    .description('reduce any λ-term')
    .argument('[file]', 'a term with names or in binary lambda calculus; - for standard input')
    .optionsGroup('Term:')
    .option('-e, --expression <term>', 'give the term here')
    .option('--each-line', 'take a term a line');
  engineFlags(command).option('--normal', 'go on to the full normal form, in normal order');
  withoutFlag(spaceFlags(command)).option('--trace', 'print the term after each β-step');
  examples(
    jsonFlag(notationFlag(snapshotFlags(command, { hasSteps: false }))),
    "graphrun eval -e '(\\x y. x) a b'",
    "graphrun eval --normal -e 'two = \\f x. f (f x); two two'",
    'graphrun encode examples/parity.tm 0110 | graphrun eval - --space',
  ).action(evalCommand);
}

async function evalCommand(path: string | undefined, flags: Flags): Promise<void> {
  checkUsage(path, flags);
  const file = path === undefined ? '-e' : nameOfFile(path);
  const source = flags.expression?.normalize('NFC') ?? readText(path as string);
  await concerning(file, async () => {
    const texts = flags.eachLine ? termsByLine(source) : [source];
    await attended(attendanceFor(flags), async (attendance) => {
      for (const text of texts) {
        if (text.length > QUICK_SIZE) await attendance.release();
        const evaluation = await reduceTerm(parseTerm(text), flags, attendance);
        if (evaluation.term && treeSize(evaluation.term) > QUICK_SIZE) await attendance.release();
        attendance.progress.clear();
        reportEvaluation(evaluation, flags);
        setStatus(statusOfResult(evaluation.result));
        if (attendance.signal.aborted) return;
      }
    });
  });
}

function checkUsage(path: string | undefined, flags: Flags): void {
  if ((path === undefined) === (flags.expression === undefined)) {
    const cause = path === undefined ? 'there is no term to reduce' : 'the term is given twice';
    throw new InputError({ cause, remedy: 'give one of a file, - for standard input, and -e TERM' });
  }
  const savesStates = asksForSnapshots(flags);
  if (flags.normal && (flags.space || savesStates)) {
    throw new InputError({
      cause: 'measures and snapshots follow weak head reduction only',
      remedy: 'drop them, or --normal',
    });
  }
  if (flags.eachLine && savesStates) {
    throw new InputError({ cause: 'snapshots are of one reduction', remedy: 'drop them, or --each-line' });
  }
}

/** All lines are checked before any is reduced, and each is then read again, to hold one term at a time. */
function termsByLine(source: string): string[] {
  const lines = [...source.split(/\r\n?|\n/).entries()].filter(([, text]) => !/^\s*(--|$)/.test(text));
  const problems = lines.flatMap(([index, text]) => {
    try {
      parseTerm(text);
      return [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return error.problems.map((problem) => ({ ...problem, line: index + 1 }));
    }
  });
  if (problems.length > 0) throw new InputError(problems);
  return lines.map(([, text]) => text);
}
