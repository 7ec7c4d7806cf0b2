// `run` with a class to mark: a line of output for each file.
import {
  describeWords,
  Examiner,
  failedByModel,
  feedbackOn,
  Model,
  type Reducer,
  type Submission,
  Tally,
  withStepLimit,
} from '../../encoder/marking/index.ts';
import { counted, grouped, InputError, type Problem } from '../../engine/internal.ts';
import { concerning, warn, withFlags } from '../errors.ts';
import type { JsonFlag, RunFlags } from '../flags.ts';
import { nameOfFile } from '../host/files.ts';
import { type Interrupts, interruptibly } from '../host/interrupts.ts';
import { flush, note, print, printJson } from '../host/output.ts';
import { protectSources } from '../host/output-files.ts';
import { FINISHED, INTERRUPTED, MISMATCH } from '../host/status.ts';
import type { MachineFlags } from '../inputs/machine-flags.ts';
import { interruptOptionsFor, reduceMachine } from '../runs/machine.ts';
import { feedbackFiles } from './feedback-folder.ts';
import type { MarkingFlags } from './flags.ts';
import { describeGrade, gradeJson, isFull } from './grade.ts';
import { Gradebook } from './gradebook.ts';
import { filesOf, type ReadMachine, readSubmission } from './submissions.ts';
import { loadTests } from './tests.ts';

type Flags = MachineFlags & RunFlags & JsonFlag & MarkingFlags;

const FILE_COLUMN = 40;
const BAR_WIDTH = 24;
const MOST_SUSPECTS = 10;

/** Marks each file that `patterns` name, and returns the exit status. */
export async function markClass(patterns: readonly string[], given: Flags): Promise<number> {
  const flags = withStepLimit(given);
  const files = filesOf(patterns);
  const tests = flags.tests === undefined ? [] : await loadTests(flags.tests);
  const model = flags.model === undefined ? undefined : await loadModel(flags.model, flags);
  protectSources(files);
  const gradebook = flags.csv === undefined ? undefined : new Gradebook(flags.csv, tests, model !== undefined);
  const feedback = flags.feedback === undefined ? undefined : feedbackFiles(flags.feedback, files);
  const printsText = !flags.json && flags.csv !== '-';
  const width = files.reduce((most, { length }) => Math.max(most, Math.min(length, FILE_COLUMN)), 0);
  const tally = new Tally(tests);
  let [done, full] = [0, 0];
  let describe = (): string => '';

  await interruptibly({ ...interruptOptionsFor(flags), describe: () => describe() }, async (interrupts) => {
    const examiner = new Examiner(tests, model, flags, interrupts.slicer, tracing(flags, interrupts));
    const share = (): number => examiner.runs / examiner.mostRuns;
    describe = () => `${bar(share())} running the model`;
    await runModel(examiner, flags, interrupts);
    describe = () => `${bar((done + share()) / files.length)} ${grouped(done)} of ${counted(files.length, 'file')}`;
    for (const file of files) {
      if (interrupts.signal.aborted) return;
      // Reading a file cannot pause, so Ctrl-C must end the process by itself meanwhile, with nothing left unprinted.
      await interrupts.release();
      flush();
      const submission = await marked(file, examiner, flags);
      const text = feedback && (await feedbackOn(submission, examiner, withFlags));
      interrupts.progress.clear();
      if (interrupts.signal.aborted) return;
      done++;
      full += Number(isFull(submission.grade));
      tally.add(submission.grade);
      gradebook?.add(submission);
      if (text) feedback.get(file)?.write(text);
      for (const warning of submission.grade.warnings) warn({ ...warning, file: nameOfFile(file) });
      if (flags.json) printJson(gradeJson(submission, examiner));
      if (printsText) print(describeGrade(submission, width));
    }
  });
  if (done < files.length) {
    note(
      `interrupted after ${grouped(done)} of ${counted(files.length, 'file')}${gradebook ? ', so no CSV is written' : ''}`,
    );
    return INTERRUPTED;
  }
  gradebook?.write();
  if (printsText) print(`${grouped(full)} of ${counted(files.length, 'file')} passed every test`);
  if (model) {
    const scope = `${model.compares} were compared with the model's on ${describeWords(model.words)}`;
    (printsText ? print : note)(`${scope}; that is no proof for longer words`);
  }
  warnOfTests(tally.suspects, flags);
  return full < files.length ? MISMATCH : FINISHED;
}

/** --format and --start are for the students' files. */
function loadModel(path: string, flags: Flags): Promise<Model> {
  const file = nameOfFile(path);
  return concerning(file, async () => {
    const { machine, warnings } = await readSubmission(path, { ...flags, format: undefined, start: undefined });
    for (const warning of warnings) warn({ ...warning, file });
    return new Model(machine, flags);
  });
}

async function runModel(examiner: Examiner, flags: Flags, { signal, progress }: Interrupts): Promise<void> {
  if (flags.model === undefined) return;
  const file = nameOfFile(flags.model);
  const failed = await concerning(file, () => examiner.runModel());
  progress.clear();
  if (signal.aborted) return;
  for (const warning of examiner.model?.warnings ?? []) warn({ ...warning, file });
  warnOfTests(failed.map(failedByModel), flags);
}

async function marked(name: string, examiner: Examiner, flags: Flags): Promise<Submission> {
  let read: ReadMachine;
  try {
    read = await readSubmission(name, flags);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { name, grade: examiner.refusal(error.problems) };
  }
  const grade = await examiner.grade(read.machine);
  return { name, machine: read.machine, grade: { ...grade, warnings: [...read.warnings, ...grade.warnings] } };
}

/** `reduceMachine` prints a trace, but it also wipes the progress bar after each run. */
function tracing(flags: Flags, interrupts: Interrupts): Reducer | undefined {
  return flags.trace ? (run) => reduceMachine(run, flags, interrupts) : undefined;
}

function warnOfTests(suspects: readonly Problem[], { tests }: Flags): void {
  flush();
  for (const suspect of suspects.slice(0, MOST_SUSPECTS)) warn({ ...suspect, file: nameOfFile(tests as string) });
  const more = suspects.slice(MOST_SUSPECTS).map(({ line }) => line);
  if (more.length > 0) note(`… and likewise ${more.length > 1 ? 'lines' : 'line'} ${more.join(', ')}`);
}

const bar = (share: number): string => `[${'#'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '-')}]`;
