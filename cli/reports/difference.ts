// The differences between snapshots, and between series of them, as text for people.
import { counted, grouped } from '../../engine/internal.ts';
import {
  type Census,
  census,
  configurationChanges,
  type Difference,
  diffSnapshots,
  matchNodes,
  measureChanges,
  type RunComparison,
  rootChanges,
  type SeriesDifference,
  type Snapshot,
} from '../../snapshots/internal.ts';
import { clipped, describePlace } from '../../snapshots/reading/index.ts';
import { type Row, rows } from './run.ts';
import { describeEndings, describeSearch } from './run-difference.ts';

const TEXT_WIDTH = 60;
const MOST_NAMES = 3;

export function describeDifference(a: Snapshot, b: Snapshot, difference = diffSnapshots(a, b)): string[] {
  const { forward, backward } = matchNodes(a, b);
  const nodeRow = (name: 'added' | 'removed' | 'kept', kinds: Census): Row => [
    name,
    `${counted(difference[name], 'node')}${describeCensus(kinds)}`,
  ];
  // Two configurations that differ say the same in the machine's own terms.
  const roots = difference.sameConfiguration === false ? [] : rootChanges(a, b);
  return [
    verdictOf(difference),
    ...rows([
      ['A', `${describeSubject(a)}: ${describePlace(a)}`],
      ['B', `${describeSubject(b)}: ${describePlace(b)}`],
      ...roots.map((change): Row => [change.root, `${change.a} → ${change.b}`]),
      nodeRow('added', census(b, backward, false)),
      nodeRow('removed', census(a, forward, false)),
      nodeRow('kept', census(b, backward, true)),
      ...measureChanges(difference),
      ...configurationChanges(difference.a.configuration, difference.b.configuration),
    ]),
  ];
}

export function describeSeries(series: SeriesDifference, runs?: RunComparison): string[] {
  const { pairs, differing, parting, ends } = series;
  const lines: string[] = [];
  if (runs) {
    lines.push(
      ...describeSearch(
        runs,
        ends.map(({ run }) => run),
      ),
      ...describeEndings(runs.difference, { areSaved: true }),
      '',
    );
  }
  if (pairs === 0) lines.push('the series have no point in common');
  else if (!parting) lines.push(`the series agree at ${counted(pairs, 'common point')}`);
  else lines.push(`the saved states differ in ${grouped(differing)} of ${counted(pairs, 'pair')}`);
  for (const [side, names] of Object.entries({ A: series.onlyInA, B: series.onlyInB })) {
    if (names.length === 0) continue;
    lines.push(`only in ${side}: ${names.slice(0, MOST_NAMES).join(', ')}${andMore(names.length - MOST_NAMES)}`);
  }
  if (runs?.parting?.step) {
    const [a, b] = runs.snapshots;
    lines.push('', `the states at step ${grouped(runs.parting.step)}:`, ...describeDifference(a, b).slice(1));
  } else if (parting) {
    const { a, b, difference } = parting;
    lines.push('', `the first pair that differs, ${a.name} and ${b.name}:`);
    lines.push(...describeDifference(a.snapshot, b.snapshot, difference));
  }
  return lines;
}

export function describeSubject({ run }: Snapshot): string {
  if (!run) return 'λ-term';
  const { machine, encoding } = run.encoded.layout;
  const { symbols } = run.word;
  const start = symbols.slice(0, TEXT_WIDTH / 3).join('');
  const word = symbols.length > TEXT_WIDTH / 3 ? `${start}… (${grouped(symbols.length)} symbols)` : start || 'ε';
  return `${clipped(machine.name ?? 'machine', TEXT_WIDTH)} on ${word}, ${encoding} encoding`;
}

function verdictOf({ same, sameState, sameProgram }: Difference): string {
  if (same) return sameProgram ? 'the same' : 'the same state, of different programs';
  return sameState ? 'different: the same state, at different β counts' : 'different';
}

function describeCensus({ kinds, others }: Census): string {
  const listed = kinds.map(({ name, nodes }) => `${grouped(nodes)} × ${name}`).join(', ');
  return listed && `: ${listed}${andMore(others)}`;
}

const andMore = (count: number): string => (count > 0 ? ` and ${grouped(count)} more` : '');
