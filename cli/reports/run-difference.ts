// The difference between two runs, as text for people.
import { describeConfiguration, type EncodedRun } from '../../encoder/internal.ts';
import { counted, grouped } from '../../engine/internal.ts';
import {
  type Branch,
  configurationChanges,
  describeChange,
  type Ending,
  type RunDifference,
  type Search,
} from '../../snapshots/internal.ts';
import { describeEnding, type Row, rows } from './run.ts';

const SIDES = ['A', 'B'];
const MOST_RENAMED = 8;
const TAPE_REACH = 20;

/** `files` are those of the two machines, if the runs come from files. */
export function describeSearch(
  search: Search,
  runs: readonly (EncodedRun | undefined)[],
  files?: readonly (string | undefined)[],
): string[] {
  const { renamed } = search;
  const pairs = renamed.slice(0, MOST_RENAMED).map(({ a, b }) => `${a} → ${b}`);
  const more = renamed.length > MOST_RENAMED ? ` and ${grouped(renamed.length - MOST_RENAMED)} more` : '';
  return [
    ...describeParting(search, runs, files),
    ...(pairs.length > 0 ? [`  renamed states: ${pairs.join(', ')}${more}`] : []),
  ];
}

function describeParting(
  { parting, agreeUpTo, renamed }: Search,
  runs: readonly (EncodedRun | undefined)[],
  files: readonly (string | undefined)[] = [],
): string[] {
  if (!parting) {
    const but = renamed.length > 0 ? ', but for the names of states' : '';
    if (agreeUpTo === undefined) return [`the runs go through the same configurations${but}`];
    return [`the runs agree as far as they were compared, which is ${counted(agreeUpTo, 'step')}`];
  }
  const { step, before, a, b } = parting;
  if (!before) {
    const [from, to] = runs.map((run) => run?.encoded.layout.machine.blank);
    const blanks: Row[] = from === to ? [] : [['blank', `${from} → ${to}`]];
    return [
      'the runs part at step 0: they start differently',
      ...rows([...configurationChanges(a.configuration, b.configuration), ...blanks]),
    ];
  }
  const branch = ({ rule, line, configuration }: Branch, side: number): Row[] => [
    [
      `rule in ${SIDES[side]}`,
      rule ? `${rule}${files[side] && line ? `  (${files[side]}:${line})` : ''}` : 'none applies',
    ],
    ...(configuration ? [[`${SIDES[side]} after it`, describeConfiguration(configuration, TAPE_REACH)] as Row] : []),
  ];
  return [
    `the runs part at step ${grouped(step)}`,
    ...rows([['before it', describeConfiguration(before, TAPE_REACH)], ...[a, b].flatMap(branch)]),
  ];
}

/** A run of saved snapshots is followed only as far as they go, which is no limit that a flag could raise. */
export function describeEndings({ a, b }: RunDifference, { areSaved = false } = {}): string[] {
  const [first, second] = [a, b].map((ending) =>
    areSaved && ending.limit === 'steps' ? 'still running at its last snapshot' : outcomeOf(ending),
  );
  const figures: [string, number | null | undefined, number | null | undefined][] = [
    ['steps', a.steps, b.steps],
    ['cells', a.cells, b.cells],
    ['β-steps', a.beta, b.beta],
    ['peak closures', a.space?.closures, b.space?.closures],
    ['peak bits', a.space?.bits, b.space?.bits],
    ['peak nodes', a.space?.nodes, b.space?.nodes],
  ];
  const entries: Row[] = [
    ['A', first],
    ['B', second],
  ];
  if (a.output !== null && b.output !== null && a.output !== b.output)
    entries.push(['output', outputChange(a.output, b.output)]);
  for (const [name, from, to] of figures) {
    if (typeof from === 'number' && typeof to === 'number') entries.push([name, describeChange(from, to)]);
  }
  if (!a.space || !b.space) entries.push(['peaks', 'unknown: save both runs with --space']);
  return [a.result === b.result ? 'how they end' : 'they end differently', ...rows(entries)];
}

function outcomeOf(ending: Ending): string {
  if (ending.result === 'error') return `error: ${ending.error}`;
  return describeEnding(ending) ?? `${ending.result}${ending.state === null ? '' : `, in state ${ending.state}`}`;
}

/** Two outputs, cut to the symbols around their first difference. */
function outputChange(...outputs: string[]): string {
  const [a, b] = outputs.map((output) => [...output]);
  const at = a.findIndex((symbol, index) => symbol !== b[index]);
  const from = Math.max(0, (at < 0 ? a.length : at) - TAPE_REACH);
  const to = from + 2 * TAPE_REACH;
  const cut = (all: string[]): string =>
    `${from > 0 ? '…' : ''}${all.slice(from, to).join('')}${all.length > to ? '…' : ''}`;
  return `${cut(a) || '(empty)'} → ${cut(b) || '(empty)'}`;
}
