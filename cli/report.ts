// Results as text for people.
import type { RunResult } from '../encoder/internal.ts';
import { counted, grouped, type LimitName, type Measurements, type Measures } from '../engine/internal.ts';

const TAPE_WIDTH = 200;

export type Row = readonly [name: string, value: string];

/** Names and values in two columns, indented under a heading. */
export function rows(entries: readonly Row[]): string[] {
  const width = Math.max(...entries.map(([name]) => name.length));
  return entries.map(([name, value]) => `  ${name.padEnd(width)}  ${value}`);
}

export function describeMeasures(space: Measures & { readonly bytes?: number }): string {
  const known = Object.entries(space).filter((entry): entry is [string, number] => entry[1] !== null);
  return known.map(([name, size]) => `${name} ${grouped(size)}`).join(', ');
}

export function describeAblation({ without = [], transitions = 0 }: Measurements): string {
  return `${without.join(' and ')}, in ${counted(transitions, 'transition')}`;
}

/** Why a run or an evaluation did not finish, if it did not. */
export function describeEnding({ result, limit }: { result: string; limit?: LimitName }): string | undefined {
  if (result === 'limit') return `limit: stopped by --max-${limit}`;
  if (result === 'loops') return 'loops: a state repeated exactly, so this never ends';
  return result === 'interrupted' ? 'interrupted' : undefined;
}

export function describeRun(run: RunResult): string[] {
  const { state, tapes, space } = run;
  const place = `state ${state}, reading ${run.reading.map((symbol) => `'${symbol}'`).join(' ')}`;
  const ending = describeEnding(run);
  const entries: Row[] = [
    ['steps', grouped(run.steps)],
    ['cells', grouped(run.cells)],
    ['β-steps', `${grouped(run.beta)} (${run.encoding} encoding)`],
    ...tapes.map((tape, at): Row => [tapes.length > 1 ? `tape ${at + 1}` : 'tape', shortened(tape)]),
  ];
  if (run.without) entries.push(['without', describeAblation(run)]);
  if (space) entries.push(['peaks', describeMeasures(space)]);
  if (ending && state !== null) entries.unshift(['last in', place]);
  return [ending ?? `${run.result}: no rule applies in ${place}`, ...rows(entries)];
}

function shortened(tape: string): string {
  if (tape.length <= TAPE_WIDTH) return tape || '(blank)';
  const start = [...tape.slice(0, TAPE_WIDTH)].slice(0, TAPE_WIDTH / 4);
  const end = [...tape.slice(-TAPE_WIDTH)].slice(-TAPE_WIDTH / 4);
  return `${start.join('')}…${end.join('')} (--json has all of it)`;
}
