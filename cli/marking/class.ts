// `run` with --tests and several machine files: a line of output for each file.

import { declaresVerdicts, type Machine, onlyMachine, parseMachines } from '../../encoder/internal.ts';
import { type Mark, marksOf, type TestCase, withStepLimit } from '../../encoder/marking/index.ts';
import { counted, grouped, InputError, OutOfMemory, type Problem } from '../../engine/internal.ts';
import { warn } from '../errors.ts';
import type { JsonFlag, RunFlags } from '../flags.ts';
import { nameOfFile } from '../host/files.ts';
import { type Interrupts, interruptibly } from '../host/interrupts.ts';
import { flush, note, print, printJson } from '../host/output.ts';
import { FINISHED, INTERRUPTED, MISMATCH } from '../host/status.ts';
import { expandWildcards } from '../host/wildcards.ts';
import { machineText } from '../inputs/machine.ts';
import type { MachineFlags } from '../inputs/machine-flags.ts';
import { interruptOptionsFor, reduceMachine } from '../runs/machine.ts';
import { describeGrade, type Grade, gradeJson, isFull } from './grade.ts';
import { Gradebook } from './gradebook.ts';
import { hintAtAccept, loadTests } from './tests.ts';

type Flags = MachineFlags & RunFlags & JsonFlag & { readonly csv?: string };

const FILE_COLUMN = 40;

/** Marks each file that `patterns` name on the tests at `path`, and returns the exit status. */
export async function markClass(patterns: readonly string[], path: string, given: Flags): Promise<number> {
  const flags = withStepLimit(given);
  const files = filesOf(patterns);
  const tests = await loadTests(path);
  const gradebook = flags.csv === undefined ? undefined : new Gradebook(flags.csv, tests, [path, ...files]);
  const printsText = !flags.json && flags.csv !== '-';
  const width = files.reduce((most, { length }) => Math.max(most, Math.min(length, FILE_COLUMN)), 0);
  let [done, full] = [0, 0];

  const describe = (): string => `${grouped(done)} of ${counted(files.length, 'file')}`;
  await interruptibly({ ...interruptOptionsFor(flags), describe }, async (interrupts) => {
    for (const file of files) {
      // Reading a file cannot pause, so Ctrl-C must end the process by itself meanwhile, with nothing left unprinted.
      await interrupts.release();
      flush();
      const grade = await gradeOf(file, tests, flags, interrupts);
      if (interrupts.signal.aborted) return;
      done++;
      full += Number(isFull(grade));
      gradebook?.add(grade);
      if (flags.json) printJson(gradeJson(grade));
      if (printsText) print(describeGrade(grade, width));
    }
  });
  if (done < files.length) {
    note(`interrupted after ${describe()}${gradebook ? ', so no CSV is written' : ''}`);
    return INTERRUPTED;
  }
  if (printsText) print(`${grouped(full)} of ${counted(files.length, 'file')} passed every test`);
  gradebook?.write();
  return full < files.length ? MISMATCH : FINISHED;
}

/** Each file once. Among several patterns, one that matches nothing stays, and is reported as a missing file. */
function filesOf(patterns: readonly string[]): string[] {
  const files = patterns.flatMap((pattern) => {
    try {
      return expandWildcards([pattern]);
    } catch (error) {
      if (patterns.length === 1) throw error;
      return pattern;
    }
  });
  return [...new Set(files)];
}

async function gradeOf(file: string, tests: readonly TestCase[], flags: Flags, interrupts: Interrupts): Promise<Grade> {
  const known = { file, total: tests.length };
  try {
    const { machine, warnings } = await submission(file, flags);
    const hint = hintAtAccept(machine, tests);
    if (hint) warnings.push(hint);
    for (const warning of warnings) warn({ ...warning, file: nameOfFile(file) });
    const marks: Mark[] = [];
    for await (const mark of marksOf(machine, tests, flags.encoding, (run) => reduceMachine(run, flags, interrupts))) {
      // The tapes of a hundred runaways would fill the memory.
      marks.push({ ...mark, run: mark.run && { ...mark.run, tapes: [] } });
    }
    return { ...known, format: machine.format, warnings, marks };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof OutOfMemory)) throw error;
    const problem = error instanceof InputError ? error.problems[0] : { cause: error.message };
    return { ...known, warnings: [], marks: [], problem };
  }
}

/** In a class, --accept is for the files that have such a state, and that cannot say themselves which ones accept. */
async function submission(file: string, flags: Flags): Promise<{ machine: Machine; warnings: Problem[] }> {
  const text = machineText(file);
  const read = async (accept?: readonly string[]): ReturnType<typeof submission> => {
    const warnings: Problem[] = [];
    const machines = await parseMachines(text, { ...flags, accept, onWarning: (warning) => warnings.push(warning) });
    return { machine: onlyMachine(machines), warnings };
  };
  const asWritten = await read();
  const { machine } = asWritten;
  const named = flags.accept?.filter((wanted) => machine.states.some(({ name }) => name === wanted.normalize('NFC')));
  return named?.length && !declaresVerdicts(machine) ? read(named) : asWritten;
}
