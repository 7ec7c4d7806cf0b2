// From a sweep's options to its tasks. What would fail at every size, or only at the end, is refused here.
import { readEditedTerm } from '../../../encoder/edited-term.ts';
import { EncodedMachine } from '../../../encoder/encode.ts';
import { defaultEncoding, type Encoding, layoutOf, ruleWritingInput } from '../../../encoder/layout.ts';
import { describeRule, type Machine } from '../../../encoder/machine.ts';
import { countWords, draws, expandPattern } from '../../../encoder/pattern.ts';
import { runMachine } from '../../../encoder/run.ts';
import { readWord } from '../../../encoder/word.ts';
import { InputError, type Problem } from '../../../engine/errors.ts';
import { OPTIMISATIONS } from '../../../engine/kam/definition.ts';
import { enforce, type Limit, memoryBudget } from '../../../engine/limits.ts';
import { FEWEST_SIZES } from '../judge/growth.ts';
import { measureOf, type Selection, type Subject, type Variant, variantsAround } from '../variant.ts';
import { fingerprintOf, fingerprintOfTerm } from './fingerprint.ts';
import type { PointOptions, Task } from './measure.ts';
import { SWEEP_POINTS } from './result-file.ts';

export interface PlanOptions extends Selection, PointOptions {
  /** The values of n. */
  readonly sizes?: readonly number[];
  readonly seed?: number;
  /** Run this many words for each size, with the seeds from `seed` up, and keep the worst. */
  readonly samples?: number;
  /** The same over every word of the pattern. */
  readonly all?: boolean;
  /** The text of a term to reduce in place of the machine's own, and what to call it. */
  readonly term?: string;
  readonly termName?: string;
  readonly onWarning?: (warning: Problem) => void;
}

export interface Plan {
  readonly subject: Subject;
  readonly variants: readonly Variant[];
  readonly sizes: readonly number[];
  /** In order of n. */
  readonly tasks: readonly Task[];
}

const SWEEP_WORDS: Limit = { name: 'words of a size', most: 65_536, unit: 'words' };

const DOUBLING_SIZES = [4, 8, 16, 32, 64, 128, 256];
const EXHAUSTIVE_SIZES = [1, 2, 3, 4, 5, 6, 7, 8];
const SMALLEST_SIZES = [0, 1, 2, 3];
/** Without an optimisation, the default sizes end where a run would take more β-steps than this. */
const ABLATED_BETA = 750_000;

export async function planSweep(machine: Machine, pattern: string, options: PlanOptions): Promise<Plan> {
  const { engine, nodes, maxSteps, maxBeta, maxMemory } = options;
  checkSelection(options);
  memoryBudget(maxMemory);
  if (expandPattern(pattern, { n: 0 }).length === expandPattern(pattern, { n: 1 }).length) {
    refuse(`the pattern '${pattern}' does not grow with n`, "give a part the exponent n, as in '0^n 1^n'");
  }
  const subject = {
    name: machine.name ?? 'machine',
    fingerprint: await fingerprintOf(machine),
    ...wordsFor(pattern, options),
  };
  const encoding = encodingFor(machine, options);
  const without = OPTIMISATIONS.filter((optimisation) => options.without?.includes(optimisation));
  const term = await termFor(machine, encoding, options);
  const variants = variantsAround({ encoding, without: without.length > 0 ? without : undefined, term }, options);
  checkEngine(variants, options);
  for (const variant of variants) layoutOf(machine, variant.encoding);

  const listed = options.sizes ?? (await defaultSizes(machine, subject, variants));
  const sizes = [...new Set(listed)].sort((a, b) => a - b);
  enforce(SWEEP_POINTS, sizes.length * variants.length, 'list fewer sizes');
  const largest = sizes[sizes.length - 1];
  readWord(machine, expandPattern(pattern, { n: largest, seed: options.seed }));
  if (options.all) enforce(SWEEP_WORDS, countWords(pattern, largest), 'use smaller sizes, or --samples');

  const tasks = sizes.flatMap((n) =>
    variants.map((variant) => ({
      ...{ machine, subject, variant, n, source: variant.term && options.term },
      options: { engine, nodes, maxSteps, maxBeta, maxMemory },
    })),
  );
  return { subject, variants, sizes, tasks };
}

function refuse(cause: string, remedy: string): never {
  throw new InputError({ cause, remedy });
}

export function checkSelection({ ablate, compare, without = [], encoding, term }: PlanOptions): void {
  if (ablate && without.length > 0) refuse('--ablate takes each optimisation away by itself', 'drop --without');
  if (ablate && compare) refuse('--ablate and --compare are two comparisons', 'run one at a time');
  if (compare && encoding && term === undefined) refuse('--compare runs both encodings', 'drop --encoding');
}

export function wordsFor(
  pattern: string,
  { seed = 1, samples, all }: PlanOptions,
): Omit<Subject, 'name' | 'fingerprint'> {
  if (all && samples) refuse('--all leaves no words to sample', 'drop --samples, or --all');
  if ((all || samples) && !draws(pattern)) {
    refuse(`the pattern '${pattern}' has only one word of each size`, "let it draw symbols, as in '{01}^n'");
  }
  enforce(SWEEP_WORDS, samples ?? 1, 'take fewer samples');
  return { pattern, seed: draws(pattern) && !all ? seed : null, samples: all ? 'all' : samples };
}

/** A user's term was most likely printed in the default encoding. Otherwise `log` is used wherever it can be. */
function encodingFor(machine: Machine, { encoding, compare, term, onWarning }: PlanOptions): Encoding {
  if (encoding || term !== undefined) return encoding ?? defaultEncoding(machine);
  const writer = machine.readOnlyInput ? undefined : ruleWritingInput(machine);
  if (!writer) return 'log';
  const { line } = writer;
  const writes = `the rule '${describeRule(machine, writer)}' writes tape 1`;
  if (compare) {
    const cause = `--compare needs the log encoding, and so a read-only input, but ${writes}`;
    throw new InputError({ line, cause, remedy: 'leave out --compare; the input then counts as work space' });
  }
  const cause = `${writes}, so the input counts as work space and the encoding is reference`;
  onWarning?.({ line, cause, remedy: 'to use less than linear space, a machine must leave its input as it is' });
  return 'reference';
}

async function termFor(machine: Machine, encoding: Encoding, options: PlanOptions): Promise<Variant['term']> {
  const { term, termName: name = 'edited', maxSteps = Infinity } = options;
  if (term === undefined) return undefined;
  const encoded = new EncodedMachine(machine, encoding);
  try {
    const code = readEditedTerm(term, encoded);
    if (maxSteps < Infinity && code.counted === undefined) {
      const cause = 'machine steps cannot be counted in a term that does not define transaux = λx k C. C (λ…)';
      refuse(cause, 'use --max-beta in place of --max-steps');
    }
    return { name, fingerprint: await fingerprintOfTerm(code) };
  } catch (error) {
    throw error instanceof InputError ? error.inFile(name) : error;
  }
}

function checkEngine(variants: readonly Variant[], { engine = 'auto', nodes }: PlanOptions): void {
  if (variants.some(({ without }) => without) && engine !== 'auto' && engine !== 'step') {
    refuse(
      `--engine ${engine} is a faster form of the whole machine, and has no optimisation to take away`,
      'drop --engine',
    );
  }
  if (nodes === false && variants.some((variant) => measureOf(variant) === 'nodes')) {
    refuse('without collection, closures are too many to count, and only nodes can be judged', 'drop --no-nodes');
  }
}

/** The machines that lack an optimisation are slow and keep what they build, so a quick run first tries each size. */
async function defaultSizes(machine: Machine, subject: Subject, variants: readonly Variant[]): Promise<number[]> {
  if (subject.samples === 'all') return EXHAUSTIVE_SIZES;
  if (!variants.some(({ without }) => without)) return DOUBLING_SIZES;
  const sizes: number[] = [];
  for (const n of [1, 2, ...DOUBLING_SIZES]) {
    const word = expandPattern(subject.pattern, { n, seed: subject.seed ?? undefined });
    const { result } = await runMachine(machine, word, { encoding: variants[0].encoding, maxBeta: ABLATED_BETA });
    if (result === 'limit') break;
    if (word.length >= DOUBLING_SIZES[0]) sizes.push(n);
  }
  return sizes.length < FEWEST_SIZES ? SMALLEST_SIZES : sizes;
}
