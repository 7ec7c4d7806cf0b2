// How one file of a class did, as text and as JSON.
import type { Mark } from '../../encoder/marking/index.ts';
import { counted, grouped, InputError, type Problem } from '../../engine/internal.ts';
import { describeResult } from '../reports/run.ts';
import { expectation, shown } from './tests.ts';

export interface Grade {
  readonly file: string;
  /** How many tests there are. */
  readonly total: number;
  readonly format?: string;
  readonly warnings: readonly Problem[];
  /** One for each test, or none if `problem` kept the machine from running. */
  readonly marks: readonly Mark[];
  readonly problem?: Problem;
}

export const passesOf = ({ marks }: Grade): number => marks.filter(({ passed }) => passed).length;
export const isFull = (grade: Grade): boolean => passesOf(grade) === grade.total;

/** A problem on one line, with its place and its remedy. */
const messageOf = (problem: Problem): string => new InputError({ ...problem, file: undefined }).message;

export function describeGrade(grade: Grade, width: number): string {
  const status = grade.problem ? 'ERROR' : isFull(grade) ? 'ok   ' : 'FAIL ';
  const total = grouped(grade.total);
  const score = `${grouped(passesOf(grade)).padStart(total.length)} of ${total}`;
  return [status, grade.file.padEnd(width), score, remarkOn(grade)].join('  ').trimEnd();
}

/** Why the file did not get full marks, as far as its first failure tells, and whether it had warnings. */
export function remarkOn({ problem, marks, warnings }: Grade): string {
  if (problem) return messageOf(problem);
  const failure = marks.find(({ passed }) => !passed);
  const remarks = failure ? [`on ${shown(failure.input)}, expected ${expectation(failure)} but ${found(failure)}`] : [];
  if (warnings.length > 0) remarks.push(counted(warnings.length, 'warning'));
  return remarks.join('; ');
}

function found({ run, problem, expectedOutput }: Mark): string {
  if (!run) return messageOf({ cause: (problem as Problem).cause });
  const output = expectedOutput === undefined || run.output === null ? '' : ` with output ${shown(run.output)}`;
  return `got ${describeResult(run)}${output}`;
}

export function gradeJson(grade: Grade): object {
  const { file, format = null, total, problem, warnings, marks } = grade;
  const tests = marks.map(({ run, problem, ...test }) => {
    const { result = null, limit, output = null, steps, cells, beta, space } = run ?? {};
    return { ...test, result, limit, output, steps, cells, beta, space, error: problem && messageOf(problem) };
  });
  const error = problem ? messageOf(problem) : null;
  return { file, format, passed: passesOf(grade), total, error, warnings: warnings.map(messageOf), tests };
}
