import { InputError } from '../../engine/errors.ts';
import type { Program } from '../../engine/machine/program.ts';
import { evaluate } from '../../engine/run/evaluate.ts';
import { parseTerm } from '../../engine/term/syntax/read.ts';
import { concerning } from '../errors.ts';
import { nameOfFile, readText } from '../files.ts';
import { interruptibly } from '../progress.ts';
import { asksForSnapshots } from '../snapshots/flags.ts';
import { statusOfResult } from '../status.ts';
import { reduceTerm, reportEvaluation, type TermFlags, termOptions } from '../term-run.ts';

interface Flags extends TermFlags {
  readonly expression?: string;
  readonly eachLine?: boolean;
  readonly normal?: boolean;
}

export async function evalCommand(path: string | undefined, flags: Flags): Promise<void> {
  checkUsage(path, flags);
  const file = path === undefined ? '-e' : nameOfFile(path);
  const source = flags.expression?.normalize('NFC') ?? readText(path as string);
  await concerning(file, () =>
    interruptibly(async (signal, progress) => {
      for (const program of flags.eachLine ? termsByLine(source) : [parseTerm(source)]) {
        const evaluation = flags.normal
          ? await evaluate(program, { ...termOptions(flags, { signal, progress }), normal: true })
          : await reduceTerm(program, flags, { signal, progress });
        progress.clear();
        reportEvaluation(evaluation, flags);
        process.exitCode = Math.max(Number(process.exitCode ?? 0), statusOfResult(evaluation.result));
        if (signal.aborted) return;
      }
    }),
  );
}

function checkUsage(path: string | undefined, flags: Flags): void {
  if ((path === undefined) === (flags.expression === undefined)) {
    const cause = path === undefined ? 'there is no term to reduce' : 'the term is given twice';
    throw new InputError({ cause, remedy: 'give one of a file, - for standard input, and -e TERM' });
  }
  const savesStates = asksForSnapshots(flags);
  if (flags.normal && (flags.space || flags.trace || savesStates)) {
    throw new InputError({
      cause: '--space, --trace and snapshots follow weak head reduction only',
      remedy: 'drop them, or --normal',
    });
  }
  if (flags.eachLine && savesStates) {
    throw new InputError({ cause: 'snapshots are of one reduction', remedy: 'drop them, or --each-line' });
  }
}

/** All lines are checked before any is reduced, and each is then read again, to hold one term at a time. */
function* termsByLine(source: string): Generator<Program> {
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
  for (const [, text] of lines) yield parseTerm(text);
}
