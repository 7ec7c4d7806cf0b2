// Snapshots and their differences as text for people.
import { type Configuration, describeConfiguration } from '../../encoder/internal.ts';
import { counted, grouped } from '../../engine/internal.ts';
import { describePlace, type Inspection, nameOfPart, type Part, type Shares } from '../../snapshots/inspect/index.ts';
import {
  type Census,
  census,
  clipped,
  configurationChanges,
  configurationRows,
  type Difference,
  matchNodes,
  measureChanges,
  Names,
  type Pair,
  type SeriesDifference,
  type Snapshot,
  termText,
} from '../../snapshots/internal.ts';
import { describeMeasures, type Row, rows } from '../report.ts';

const TEXT_WIDTH = 60;
const BAR_WIDTH = 24;
const MOST_NAMES = 3;

export function describeInspection(snapshot: Snapshot, inspection: Inspection): string[] {
  const { configuration, rule, peaks, space, where } = inspection;
  const names = Names.of(snapshot.program);
  const { focus } = snapshot.moment.state;
  const context = names.context(focus);
  const entries: Row[] = [['focus', `${termText(names, focus, TEXT_WIDTH)}${context ? `  (in ${context})` : ''}`]];
  if (configuration) entries.push(...configurationRows(configuration), ['next rule', rule ?? 'none applies']);
  entries.push(['space', describeMeasures(space)]);
  if (peaks) entries.push(['peaks so far', describeMeasures(peaks)]);
  const heading = `${describeSubject(snapshot)}: ${describePlace(snapshot)}`;
  return [heading, ...rows(entries), 'where the closures are', ...rows(shareRows(where, space.closures))];
}

export function describeDifference({ a, b, difference }: Pair): string[] {
  const { forward, backward } = matchNodes(a.snapshot, b.snapshot);
  const nodeRow = (name: 'added' | 'removed' | 'kept', kinds: Census): Row => [
    name,
    `${counted(difference[name], 'node')}${describeCensus(kinds)}`,
  ];
  return [
    verdictOf(difference),
    ...rows([
      ['A', `${describeSubject(a.snapshot)}: ${describePlace(a.snapshot)}`],
      ['B', `${describeSubject(b.snapshot)}: ${describePlace(b.snapshot)}`],
      nodeRow('added', census(b.snapshot, backward, false)),
      nodeRow('removed', census(a.snapshot, forward, false)),
      nodeRow('kept', census(b.snapshot, backward, true)),
      ...measureChanges(difference),
      ...configurationChanges(difference),
    ]),
  ];
}

export function describeSeries(series: SeriesDifference): string[] {
  const { pairs, differing, parting, configurationsParting: split, configurations } = series;
  const unpaired = (side: string, names: readonly string[]): string[] =>
    names.length === 0
      ? []
      : [`only in ${side}: ${names.slice(0, MOST_NAMES).join(', ')}${andMore(names.length - MOST_NAMES)}`];
  const lines = [
    pairs === 0
      ? 'the series have no point in common'
      : parting
        ? `the series part at ${describePlace(parting.a.snapshot)} (${grouped(differing)} of ${counted(pairs, 'pair')} differ)`
        : `the series agree at ${counted(pairs, 'common point')}`,
    ...unpaired('A', series.onlyInA),
    ...unpaired('B', series.onlyInB),
  ];
  if (!parting) return lines;
  if (split) {
    const side = (name: 'a' | 'b'): Row => [
      name.toUpperCase(),
      describeConfiguration(split.difference[name].configuration as Configuration),
    ];
    lines.push(
      `the configurations part at step ${grouped(split.difference.a.steps ?? 0)}`,
      ...rows([side('a'), side('b')]),
    );
  } else if (configurations > 0) lines.push(`the configurations agree at ${counted(configurations, 'common step')}`);
  return [...lines, '', `${parting.a.name} and ${parting.b.name}:`, ...describeDifference(parting)];
}

export function describeSubject({ run }: Snapshot): string {
  if (!run) return 'λ-term';
  const { machine, encoding } = run.encoded.layout;
  const { symbols } = run.word;
  const start = symbols.slice(0, TEXT_WIDTH / 3).join('');
  const word = symbols.length > TEXT_WIDTH / 3 ? `${start}… (${grouped(symbols.length)} symbols)` : start || 'ε';
  return `${clipped(machine.name ?? 'machine', TEXT_WIDTH)} on ${word}, ${encoding} encoding`;
}

function shareRows(where: Shares, total: number): Row[] {
  const entries = Object.entries(where) as [Part, number][];
  const width = Math.max(...entries.map(([, closures]) => grouped(closures).length));
  return entries.map(([part, closures]) => {
    const bar = Number.isFinite(total) && closures > 0 ? '█'.repeat(Math.ceil((BAR_WIDTH * closures) / total)) : '';
    return [nameOfPart(part), `${grouped(closures).padStart(width)} ${bar}`.trimEnd()];
  });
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
