// `run` with a list of machines, or with --tests: a line of output for each run.
import {
  admitting,
  EMPTY_WORD,
  EncodedMachine,
  type EncodedRun,
  encodeRun,
  type Machine,
  parseTestCases,
  quoted,
  type RunResult,
} from '../encoder/internal.ts';
import { counted, grouped, InputError } from '../engine/internal.ts';
import { attended } from './attendance.ts';
import { concerning } from './errors.ts';
import { nameOfFile, readText } from './files.ts';
import type { JsonFlag, MachineFlags, RunFlags } from './flags.ts';
import { attendanceFor, reduceMachine } from './machine-run.ts';
import { print, printJson } from './output.ts';
import { describeMeasures } from './report.ts';
import { FINISHED, INTERRUPTED, MISMATCH, statusOfResult } from './status.ts';

type Flags = MachineFlags & RunFlags & JsonFlag;

const WORD_COLUMN = 24;

interface Job {
  /** What a message calls this run. */
  readonly label: string;
  readonly encode: () => EncodedRun;
  readonly report: (result: RunResult) => void;
}

/** Runs each machine on `input`, and returns the exit status. */
export async function runList(machines: readonly Machine[], input: string, flags: Flags): Promise<number> {
  let status = FINISHED;
  const jobs = machines.map(
    (machine): Job => ({
      label: `the machine ${machine.name}`,
      encode: () => encodeRun(machine, input, flags.encoding),
      report: (result) => {
        status = Math.max(status, statusOfResult(result.result));
        const marks = [...result.tapes.join('')].filter((symbol) => symbol !== machine.blank).length;
        if (flags.json) printJson({ machine: machine.name, ...result });
        else print(`${machine.name}  ${summary(result, `${grouped(marks)} non-blank`)}`);
      },
    }),
  );
  return (await runAll(jobs, flags)) ? status : INTERRUPTED;
}

/** Runs the tests in the file at `path` on one encoding of the machine, and returns the exit status. */
export async function runTests(machine: Machine, path: string, flags: Flags): Promise<number> {
  const cases = await concerning(nameOfFile(path), () => parseTestCases(readText(path), machine));
  const words = cases.map(({ word }) => word);
  const encoded = new EncodedMachine(admitting(machine, words), flags.encoding);
  const width = cases.reduce((most, { input }) => Math.max(most, shown(input).length), 0);
  let failures = 0;
  const jobs = cases.map(
    ({ line, input, word, expected }): Job => ({
      label: `the word ${quoted(input)}`,
      encode: () => encoded.on(word),
      report: (result) => {
        const passed = result.result === expected;
        if (!passed) failures++;
        const complaint = passed ? '' : `; line ${line} expects ${expected}`;
        if (flags.json) printJson({ input, expected, passed, ...result });
        else print(`${passed ? 'ok  ' : 'FAIL'}  ${shown(input).padEnd(width)}  ${summary(result)}${complaint}`);
      },
    }),
  );
  if (!(await runAll(jobs, flags))) return INTERRUPTED;
  if (!flags.json) print(`${grouped(cases.length - failures)} of ${counted(cases.length, 'test')} passed`);
  return failures > 0 ? MISMATCH : FINISHED;
}

/** Whether it got to the end without an interruption. */
function runAll(jobs: readonly Job[], flags: Flags): Promise<boolean> {
  let done = 0;
  const describe = (): string => `${grouped(done)} of ${counted(jobs.length, 'run')}`;
  return attended({ ...attendanceFor(flags), describe }, async (attendance) => {
    const { signal } = attendance;
    for (const { label, encode, report } of jobs) {
      if (signal.aborted) return false;
      try {
        report(await reduceMachine(encode(), flags, attendance));
        done++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(
          error.problems.map((problem) => ({ ...problem, cause: `with ${label}: ${problem.cause}` })),
        );
      }
    }
    return !signal.aborted;
  });
}

function summary({ result, limit, steps, cells, beta, space }: RunResult, ...more: string[]): string {
  const figures = [counted(steps, 'step'), counted(cells, 'cell'), ...more, counted(beta, 'β-step')];
  if (space) figures.push(describeMeasures(space));
  return `${result}${limit ? ` (--max-${limit})` : ''}: ${figures.join(', ')}`;
}

function shown(input: string): string {
  const symbols = [...input.slice(0, 2 * WORD_COLUMN + 2)];
  return symbols.length > WORD_COLUMN ? `${symbols.slice(0, WORD_COLUMN - 1).join('')}…` : input || EMPTY_WORD;
}
