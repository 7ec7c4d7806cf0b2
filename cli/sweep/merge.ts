// A sweep that was run elsewhere.
import { enforce, InputError } from '../../engine/internal.ts';
import { ResultSet, SWEEP_POINTS } from '../../snapshots/sweep/index.ts';
import { warn } from '../errors.ts';
import { nameOfFile } from '../files.ts';
import { loadMachine } from '../load-machine.ts';
import type { SweepFlags } from './flags.ts';
import { type Gathered, openLog } from './measure.ts';
import { readResults } from './result-files.ts';
import { askedEncodings, identify, wordsOf } from './subject.ts';

/** A machine, pattern or seed on the command line is checked against the files. An encoding or sizes select. */
export async function mergeSweep(
  paths: readonly string[],
  argument: string | undefined,
  flags: SweepFlags,
): Promise<Gathered> {
  let total = 0;
  const found = paths.flatMap((path) => {
    const results = readResults(path);
    total += results.length;
    enforce(SWEEP_POINTS, total, 'merge fewer files');
    if (results.length === 0) warn({ file: nameOfFile(path), cause: 'the file holds no results' });
    return results;
  });
  if (found.length === 0) throw new InputError({ cause: 'there are no results', remedy: 'make some with --out' });
  const [{ sweep }] = found;
  const results = new ResultSet({
    ...sweep,
    ...(argument !== undefined && (await identify(await loadMachine(argument, flags), argument))),
    ...wordsOf(flags.pattern ?? sweep.pattern, flags.seed ?? sweep.seed ?? undefined),
  });
  for (const result of found) results.add(result);

  const encodings = askedEncodings(flags) ?? results.encodings;
  for (const encoding of encodings) {
    if (!results.encodings.includes(encoding)) {
      const cause = `the files hold no results for the ${encoding} encoding`;
      throw new InputError({ cause, remedy: `leave out ${flags.compare ? '--compare' : '--encoding'}` });
    }
    const missing = flags.n?.filter((n) => !results.point(encoding, n)) ?? [];
    if (missing.length > 0) warn({ cause: `the files hold no ${encoding} result for n = ${missing.join(', ')}` });
  }
  if (flags.out !== undefined) {
    const saved = new ResultSet(results.sweep);
    const log = openLog(flags.out, saved, results.encodings);
    for (const result of found) if (saved.add(result)) log.append(result);
  }
  return { results, encodings, sizes: flags.n };
}
