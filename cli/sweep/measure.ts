// A sweep that is run here.
import { type Encoding, expandPattern, layoutOf, type Machine, readWord } from '../../encoder/internal.ts';
import { counted, enforce, InputError } from '../../engine/internal.ts';
import { type Point, ResultSet, SWEEP_POINTS } from '../../snapshots/sweep/index.ts';
import { concerning } from '../errors.ts';
import { nameOfFile } from '../files.ts';
import { loadMachine } from '../load-machine.ts';
import { note } from '../output.ts';
import type { SweepFlags } from './flags.ts';
import { PeakFolder } from './peak-folder.ts';
import { measureAll } from './pool.ts';
import { ResultLog } from './result-files.ts';
import { encodingsFor, identify, wordsOf } from './subject.ts';

const DEFAULT_SIZES = [4, 8, 16, 32, 64, 128, 256];

/** Results, and which of them to report. */
export interface Gathered {
  readonly results: ResultSet;
  readonly encodings: readonly Encoding[];
  readonly sizes?: readonly number[];
  readonly interrupted?: boolean;
}

export async function measureSweep(argument: string | undefined, flags: SweepFlags): Promise<Gathered> {
  const { pattern, seed, out, snapshotDir, n: sizes = DEFAULT_SIZES } = flags;
  if (argument === undefined || pattern === undefined) {
    throw new InputError({
      cause: `a sweep needs ${argument === undefined ? 'a machine' : '--pattern, to make a word of each size'}`,
      remedy: "for example: graphrun space machine.tm --pattern '0^n 1^n' --n 4..256",
    });
  }
  const file = nameOfFile(argument);
  const machine = await loadMachine(argument, flags);
  const encodings = encodingsFor(machine, file, flags);
  enforce(SWEEP_POINTS, sizes.length * encodings.length, 'list fewer sizes');
  checkPattern(pattern);
  await concerning(file, () => checkLargest(machine, encodings, expandPattern(pattern, { n: sizes.at(-1), seed })));

  const results = new ResultSet({ ...(await identify(machine, argument)), ...wordsOf(pattern, seed) });
  const log = out === undefined ? undefined : openLog(out, results, encodings);
  const specs = sizes.flatMap((n) => encodings.map((encoding) => ({ machine, pattern, seed, n, encoding })));
  const folder = snapshotDir === undefined ? undefined : new PeakFolder(snapshotDir, specs, flags.force);
  const pending = specs.filter(
    (spec) => !serves(results.point(spec.encoding, spec.n), flags) || folder?.holds(spec) === false,
  );
  if (pending.length < specs.length)
    note(`${out} has ${specs.length - pending.length} of the ${counted(specs.length, 'point')} already`);

  const finished = await concerning(file, () =>
    measureAll(pending, flags, (spec, { point, snapshot }) => {
      const result = { sweep: results.sweep, encoding: spec.encoding, point };
      if (results.add(result)) log?.append(result);
      if (snapshot) folder?.save(spec, snapshot);
    }),
  );
  return { results, encodings, sizes, interrupted: !finished };
}

/** Opens the file of `--out`, and takes what it holds into `results`. */
export function openLog(path: string, results: ResultSet, encodings: readonly Encoding[]): ResultLog {
  const log = new ResultLog(path);
  for (const result of log.earlier) results.add(result);
  const [held] = results.encodings;
  if (held && !encodings.some((encoding) => results.encodings.includes(encoding))) {
    const cause = `these results are for the ${held} encoding, not ${encodings[0]}`;
    throw new InputError({ file: path, cause, remedy: 'name another file, or use --compare to keep both in one' });
  }
  return log;
}

function checkPattern(pattern: string): void {
  if (expandPattern(pattern, { n: 0 }).length < expandPattern(pattern, { n: 1 }).length) return;
  const cause = `the pattern '${pattern}' does not grow with n`;
  throw new InputError({ cause, remedy: "give a part the exponent n, as in '0^n 1^n'" });
}

/** Refuses now what would otherwise fail at the end of a long sweep. */
function checkLargest(machine: Machine, encodings: readonly Encoding[], word: string): void {
  for (const encoding of encodings) layoutOf(machine, encoding);
  readWord(machine, word);
}

/** Whether a saved point tells all that running it under `flags` would. */
function serves(saved: Point | undefined, { engine, maxSteps = Infinity, maxBeta = Infinity }: SweepFlags): boolean {
  if (!saved) return false;
  if (saved.result === 'limit') return saved.steps >= maxSteps || saved.beta >= maxBeta;
  return saved.nodes !== null || engine !== 'step';
}
