// A sweep that was run elsewhere.
import type { Machine } from '../../../encoder/machine.ts';
import { InputError } from '../../../engine/errors.ts';
import { parseTerm } from '../../../engine/term/syntax/read.ts';
import { type Findings, findingsOf } from '../report.ts';
import { keyOf, labelOf, type Variant, variantsAround } from '../variant.ts';
import { fingerprintOf, fingerprintOfTerm } from './fingerprint.ts';
import { checkSelection, type PlanOptions, wordsFor } from './plan.ts';
import type { Result } from './result-file.ts';
import { ResultSet } from './result-set.ts';
import type { ResultStore } from './sweep.ts';

export interface MergeOptions extends PlanOptions {
  readonly machine?: Machine;
  readonly pattern?: string;
}

/**
 * Judges the results of several files together, and adds them to `store`. The options that describe a machine or its
 * words are checked against them. Those that choose variants or sizes select.
 */
export async function mergeSweep(
  files: readonly Result[][],
  options: MergeOptions,
  store?: ResultStore,
): Promise<Findings> {
  const { machine, pattern, seed, samples, all, sizes } = options;
  checkSelection(options);
  const found = files.flat();
  if (found.length === 0) throw new InputError({ cause: 'there are no results', remedy: 'make some with --out' });
  const [{ subject }] = found;
  const sampling =
    all || samples ? { all, samples } : subject.samples === 'all' ? { all: true } : { samples: subject.samples };
  const results = new ResultSet({
    ...subject,
    ...(machine && { name: machine.name ?? subject.name, fingerprint: await fingerprintOf(machine) }),
    ...wordsFor(pattern ?? subject.pattern, { seed: seed ?? subject.seed ?? undefined, ...sampling }),
  });
  for (const result of found) results.add(result);

  const variants = await selected(files, results, options);
  for (const variant of variants) {
    const label = labelOf(variant, variants);
    if (!results.has(variant)) {
      const remedy = 'leave out the flag that asks for it, or add its file';
      throw new InputError({ cause: `the files hold no results for the ${label}`, remedy });
    }
    const missing = sizes?.filter((n) => !results.point(variant, n)) ?? [];
    if (missing.length > 0)
      options.onWarning?.({ cause: `the files hold no result for n = ${missing.join(', ')} (${label})` });
  }
  if (store) {
    const saved = ResultSet.toExtend(results.subject, store.earlier, results.variants);
    for (const result of found) if (saved.add(result)) store.append(result);
  }
  return findingsOf(results, variants, sizes);
}

/** Unless the options choose, the files must hold one series, two encodings, or one comparison that each file is part of. */
async function selected(files: readonly Result[][], results: ResultSet, options: MergeOptions): Promise<Variant[]> {
  const { encoding, without, compare, ablate, term } = options;
  const fingerprint = term === undefined ? undefined : await fingerprintOfTerm(parseTerm(term));
  const held = results.variants.filter(
    (variant) =>
      (!encoding || variant.encoding === encoding) &&
      (!without || String(variant.without) === String(without)) &&
      (!fingerprint || variant.term?.fingerprint === fingerprint),
  );
  const named = fingerprint === undefined ? undefined : { name: options.termName ?? 'edited', fingerprint };
  const first = held.find((variant) => variant.term) ??
    held[0] ?? { encoding: encoding ?? 'log', without, term: named };
  if (compare || ablate || held.length <= 1) return variantsAround(first, options);

  const isTogether = files.some((file) =>
    held.every((variant) => file.some((result) => keyOf(result.variant) === keyOf(variant))),
  );
  const keys = (variants: readonly Variant[]): string => String(variants.map(keyOf).sort());
  const comparison = [{ compare: true }, { ablate: true }]
    .map((selection) => variantsAround(first, selection))
    .find((variants) => keys(variants) === keys(held));
  if (comparison && (isTogether || held.every((variant) => !variant.term && !variant.without))) return comparison;
  throw new InputError({
    cause: `these results are of unlike runs, which are never merged: ${held.map((variant) => labelOf(variant, held)).join('; ')}`,
    remedy:
      'name fewer files, choose with --encoding, --without or --term, or set them side by side with --compare or --ablate',
  });
}
