import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import type { Machine } from '../../encoder/internal.ts';
import { InputError, type Problem } from '../../engine/internal.ts';
import {
  describeSweep,
  type Findings,
  labelOf,
  mergeSweep,
  type PlanOptions,
  planSweep,
  reportOf,
  sweepCsv,
  sweepPlot,
} from '../../snapshots/sweep/index.ts';
import { exitStatusOf, warn } from '../errors.ts';
import {
  count,
  engineFlags,
  examples,
  jsonFlag,
  maxStepsFlag,
  nodesFlag,
  positiveCount,
  withoutFlag,
} from '../flags.ts';
import { nameOfFile, readText, writeAtomically } from '../host/files.ts';
import { flush, note, print, printJson } from '../host/output.ts';
import { BAD_INPUT, FINISHED, MISMATCH, NO_VERDICT, setStatus } from '../host/status.ts';
import { expandWildcards } from '../host/wildcards.ts';
import { loadMachine } from '../inputs/machine.ts';
import { machineFlags } from '../inputs/machine-flags.ts';
import { parseSizes, type SweepFlags } from '../sweep/flags.ts';
import { measureSweep } from '../sweep/measure.ts';
import { checkOutputs } from '../sweep/outputs.ts';
import { ResultLog, readResults } from '../sweep/result-files.ts';

export function declare(graphrun: Command): void {
  const command = graphrun.command('space').description('sweep input sizes, find the law of space, and test the claim');
  machineFlags(command)
    .optionsGroup('Sweep:')
    .option('--pattern <pattern>', "the words, such as '0^n 1^n' or '{01}^n'")
    .option('--n <sizes>', 'a comma list, a range that doubles, or one like 10..50:10 (default: 4..256)', parseSizes)
    .option('--seed <n>', 'what {01}^n draws in the pattern (default: 1)', count)
    .option('--samples <k>', 'run this many drawn words of each size, and keep the worst', positiveCount)
    .option('--all', 'the same over every word of the pattern')
    .option('--jobs <n>', 'how many points to run at once (default: one a core)', positiveCount)
    .optionsGroup('Experiments:')
    .option('--compare', "run the log and reference encodings side by side; with --term, the machine's own term")
    .option('--term <file>', "reduce this term, an edited output of encode, in place of the machine's own")
    .option('--ablate', 'compare the whole machine with those that lack an optimisation or both');
  nodesFlag(maxStepsFlag(engineFlags(withoutFlag(command))))
    .optionsGroup('Files:')
    .option('--plot <file.svg>', 'draw the law, what holds the peak, and time')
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
    "graphrun space examples/majority.tm --pattern '{01}^n' --n 4..8192 --samples 8 --no-nodes --out results.jsonl",
    "graphrun space examples/parity.tm --pattern '1^n' --ablate",
    'graphrun space --from results/*.jsonl --csv space.csv',
  ).action((argument, flags: SweepFlags) =>
    space(argument, {
      ...flags,
      from: flags.from && expandWildcards(flags.from),
      // The default is for one run, and the jobs of a sweep must share what there is.
      maxMemory: command.getOptionValueSource('maxMemory') === 'default' ? undefined : flags.maxMemory,
    }),
  );
}

async function space(argument: string | undefined, flags: SweepFlags): Promise<void> {
  const { out, csv, plot } = flags;
  checkOutputs(argument, flags);
  const findings = await gather(argument, flags);
  const { unfinished } = findings;
  // Neither a reader that leaves nor a full disk may cost the other output.
  try {
    if (!unfinished && csv) writeAtomically(csv, sweepCsv(findings.analyses));
    if (!unfinished && plot) writeAtomically(plot, await sweepPlot(findings));
  } finally {
    if (flags.json) printJson(reportOf(findings));
    else if (findings.analyses.some(({ points }) => points.length > 0)) print(...describeSweep(findings));
  }
  complain(findings, argument, flags);
  if (unfinished) {
    const advice = out ? `the same command goes on from ${out}` : 'with --out FILE, a sweep can go on later';
    note(`interrupted before the end of n = ${unfinished.join(', ')}; ${advice}`);
  }
  setStatus(statusOf(findings));
}

async function gather(argument: string | undefined, flags: SweepFlags): Promise<Findings> {
  const { pattern, from, out } = flags;
  if (!from && (argument === undefined || pattern === undefined)) {
    throw new InputError({
      cause: `a sweep needs ${argument === undefined ? 'a machine' : '--pattern, to make a word of each size'}`,
      remedy: "for example: graphrun space machine.tm --pattern '0^n 1^n' --n 4..256",
    });
  }
  const file = argument && nameOfFile(argument);
  const loaded = argument === undefined ? undefined : await loadMachine(argument, flags);
  const machine = loaded && { ...loaded, name: loaded.name ?? basename(file as string) };
  const options: PlanOptions = {
    ...flags,
    sizes: flags.n,
    term: flags.term && readText(flags.term),
    termName: flags.term && basename(nameOfFile(flags.term)),
    onWarning: (warning) => warn(placed(warning, file)),
  };
  if (from) {
    return mergeSweep(
      readResults(from),
      { ...options, machine, pattern },
      out === undefined ? undefined : new ResultLog(out),
    );
  }
  const plan = await planSweep(machine as Machine, pattern as string, options).catch((error) => {
    throw error instanceof InputError ? new InputError(error.problems.map((problem) => placed(problem, file))) : error;
  });
  return measureSweep(plan, flags);
}

/** A line that is in no named file is one of the machine's. */
const placed = (problem: Problem, file?: string): Problem => (problem.line ? { file, ...problem } : problem);

function complain({ analyses, failures }: Findings, argument: string | undefined, { term }: SweepFlags): void {
  const variants = analyses.map(({ variant }) => variant);
  const unread = analyses.find((analysis) => analysis.unread)?.unread;
  if (unread) {
    flush();
    warn({
      cause: `the machine leaves its input unread, so these words say little about its space: ${unread}`,
      remedy: 'choose a pattern whose words it reads to the end',
    });
  }
  const problems = failures.flatMap(({ n, variant, problems, isWrongAnswer }) => {
    const point = `for n = ${n}${variants.length > 1 ? ` (${labelOf(variant, variants)})` : ''}`;
    const file = nameOfFile((isWrongAnswer ? term : argument) as string);
    return problems.map((problem) => ({ file, ...problem, cause: `${point}, ${problem.cause}` }));
  });
  // This reports them as any error is, but a failed size ends nothing.
  if (problems.length > 0) exitStatusOf(new InputError(problems));
}

/** Of a comparison, only the first series is judged: the others are there to show what happens without it. */
function statusOf({ analyses: [{ claim, points, judged }], failures }: Findings): number {
  if (failures.some(({ isWrongAnswer }) => !isWrongAnswer)) return BAD_INPUT;
  if (claim === 'violated' || failures.length > 0) return MISMATCH;
  return claim === 'inconclusive' && judged.length < points.length ? NO_VERDICT : FINISHED;
}
