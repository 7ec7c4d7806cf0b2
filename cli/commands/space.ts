import type { Command } from 'commander';
import { InvalidArgumentError, Option } from 'commander';
import {
  type Analysis,
  analyseSweep,
  analysisRecord,
  describeSweep,
  isComplete,
  sweepCsv,
  sweepPlot,
} from '../../snapshots/sweep/index.ts';
import { writeAtomically } from '../files.ts';
import { count, engineFlags, examples, jsonFlag, machineFlags, maxStepsFlag, positiveCount } from '../flags.ts';
import { note, print, printJson } from '../output.ts';
import { FINISHED, INTERRUPTED, MISMATCH, NO_VERDICT } from '../status.ts';
import type { SweepFlags } from '../sweep/flags.ts';
import { measureSweep } from '../sweep/measure.ts';
import { mergeSweep } from '../sweep/merge.ts';
import { checkOutputs } from '../sweep/outputs.ts';

export function declare(graphrun: Command): void {
  const command = graphrun.command('space').description('sweep input sizes, and test the log-space claim');
  machineFlags(command)
    .optionsGroup('Sweep:')
    .option('--pattern <pattern>', "the words, such as '0^n 1^n' or '{01}^n'")
    .option('--n <sizes>', 'a range that doubles, or a comma list (default: 4..256)', parseSizes)
    .option('--seed <n>', 'what {01}^n draws in the pattern (default: 1)', count)
    .addOption(new Option('--compare', 'run the log and reference encodings side by side').conflicts('encoding'))
    .option('--jobs <n>', 'how many points to run at once (default: one a core)', positiveCount);
  maxStepsFlag(engineFlags(command))
    .optionsGroup('Files:')
    .option('--plot <file.svg>', 'draw space and time against the input length')
    .option('--csv <file>', 'write a row for each point')
    .option('--out <file.jsonl>', 'save each point as it ends, and skip those that are there')
    .addOption(new Option('--from <files...>', 'run nothing: merge and judge saved results').conflicts('snapshotDir'))
    .option('--snapshot-dir <folder>', "keep each point's peak state")
    .option('--force', "replace another sweep's snapshots in that folder");
  // Saved results need no machine.
  command.registeredArguments[0].argOptional();
  examples(
    jsonFlag(command),
    "graphrun space examples/zeros-ones.tm --pattern '0^n 1^n' --n 4..256",
    "graphrun space examples/zeros-ones.tm --pattern '0^n 1^n' --compare --plot space.svg",
    "graphrun space examples/majority.tm --pattern '{01}^n' --n 4..8192 --engine compiled --out results.jsonl",
    'graphrun space --from results/*.jsonl --csv space.csv',
  ).action(space);
}

async function space(argument: string | undefined, flags: SweepFlags): Promise<void> {
  const { from, out, csv, plot } = flags;
  checkOutputs(argument, flags);
  const gathered = from ? await mergeSweep(from, argument, flags) : await measureSweep(argument, flags);
  const { results, encodings, sizes, interrupted } = gathered;
  const { sweep } = results;
  const analyses = encodings.map((encoding) =>
    analyseSweep(encoding, sizes?.flatMap((n) => results.point(encoding, n) ?? []) ?? results.points(encoding)),
  );

  // Neither a reader that leaves nor a full disk may cost the other output.
  try {
    if (!interrupted && csv) writeAtomically(csv, sweepCsv(analyses));
    if (!interrupted && plot) {
      writeAtomically(plot, await sweepPlot(sweep, analyses));
    }
  } finally {
    const [first, reference] = analyses.map(analysisRecord);
    if (flags.json) printJson({ ...sweep, ...first, reference, interrupted: interrupted || undefined });
    else for (const line of describeSweep(sweep, analyses)) print(line);
  }
  if (interrupted) {
    const advice = out ? `the same command goes on from ${out}` : 'with --out FILE, a sweep can go on later';
    note(`interrupted: only the points that had ended are shown; ${advice}`);
  }
  process.exitCode = interrupted ? INTERRUPTED : statusOf(analyses[0]);
}

/** Of a comparison, only `log` is judged: `reference` is there to show what happens without it. */
function statusOf({ claim, points }: Analysis): number {
  if (claim === 'violated') return MISMATCH;
  return claim === 'inconclusive' && !points.every(isComplete) ? NO_VERDICT : FINISHED;
}

/** Parses a comma list of numbers and of ranges such as `4..512`, which double. */
function parseSizes(text: string): number[] {
  const listed = text.split(',').flatMap((part) => {
    const ends = part.split('..').map((end) => count(end.trim()));
    if (ends.length === 1) return ends;
    const [first, last] = ends;
    if (ends.length > 2 || first === 0 || first > last) {
      throw new InvalidArgumentError('A range doubles from its first number, 1 or more, up to its last, as in 4..512.');
    }
    const range = [];
    for (let n = first; n <= last; n *= 2) range.push(n);
    return range;
  });
  return [...new Set(listed)].sort((a, b) => a - b);
}
