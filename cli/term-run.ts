// What `eval` and `resume` share: reducing a plain term under the flags, and reporting the result.

import { InputError } from '../engine/errors.ts';
import type { Moment } from '../engine/machine/engine.ts';
import type { Program } from '../engine/machine/program.ts';
import { currentTerm, type Evaluation, evaluateWeakly } from '../engine/run/evaluate.ts';
import type { ReduceOptions } from '../engine/run/options.ts';
import { Runner } from '../engine/run/runner.ts';
import type { Observer } from '../engine/run/slicer.ts';
import { printTerm } from '../engine/term/print/print.ts';
import { counted, grouped } from '../engine/text.ts';
import type { JsonFlag, NotationFlag, RunFlags, SnapshotFlags } from './flags.ts';
import type { Attendance } from './machine-run.ts';
import { print, printJson } from './output.ts';
import { describeEnding, describeMeasures } from './report.ts';
import { spelled } from './snapshots/continuation.ts';
import { snapshotScheduleFor } from './snapshots/flags.ts';

export type TermFlags = RunFlags & SnapshotFlags & NotationFlag & JsonFlag;

const FORMS: Record<string, string> = { whnf: 'weak head normal form', normal: 'normal form' };
const COMMENT_MARKS = { lambda: '--', debruijn: '--', blc: '--', latex: '%', scheme: ';' };

export function termOptions(flags: TermFlags, { signal, progress }: Attendance): ReduceOptions {
  return {
    ...flags,
    signal,
    onProgress: ({ beta, engine }) =>
      progress.show(`${counted(beta, 'β-step')}, ${progress.seconds.toFixed(0)} s (${engine})`),
  };
}

export async function reduceTerm(
  program: Program,
  flags: TermFlags,
  attendance: Attendance,
  from?: Moment,
): Promise<Evaluation> {
  const machineFlag = (['maxSteps', 'snapshotSteps', 'check'] as const).find((flag) => flags[flag] !== undefined);
  if (machineFlag) {
    throw new InputError({
      cause: `${spelled(machineFlag)} is about machine steps, and a term has none`,
      remedy: 'drop it',
    });
  }
  const schedule = await snapshotScheduleFor({ program }, flags, from);
  const options = { ...termOptions(flags, attendance), space: flags.space || flags.snapshotPeak };
  const runner = new Runner(program, options, from);
  const observers = [flags.trace && tracer(runner, flags), schedule].filter((observer) => typeof observer === 'object');
  const evaluation = await evaluateWeakly(runner, options, observers);
  attendance.progress.clear();
  schedule?.finish(runner, evaluation);
  return evaluation;
}

/** The term, then the figures as a comment, so that the output is a term file itself. */
export function reportEvaluation(evaluation: Evaluation, { as = 'lambda', json }: TermFlags): void {
  const { result, beta, space } = evaluation;
  const term = evaluation.term && printTerm(evaluation.term, { as });
  const name = evaluation.term?.terms.labels.get(evaluation.term.root);
  if (json) {
    printJson({ ...evaluation, term: term ?? null, name });
    return;
  }
  const steps = beta === Infinity ? 'too many β-steps to count' : counted(beta, 'β-step');
  const form = `${FORMS[result]}${name === undefined ? '' : ` (${name})`}`;
  const figures = [`${describeEnding(evaluation) ?? form}, after ${steps}`];
  if (space) figures.push(`peaks: ${describeMeasures(space)}`);
  if (term !== undefined) print(term);
  for (const line of figures) print(`${COMMENT_MARKS[as]} ${line}`);
}

function tracer(runner: Runner, { as, json }: TermFlags): Observer {
  let next = runner.beta;
  return {
    due: () => ({ beta: next }),
    observe: ({ beta }) => {
      next = beta + 1;
      const term = printTerm(currentTerm(runner), { as });
      if (json) printJson({ beta, term });
      else print(`β ${grouped(beta).padEnd(6)} ${term}`);
    },
  };
}
