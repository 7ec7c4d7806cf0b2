// What `inspect` finds, as text for people.
import { describeConfiguration } from '../../encoder/internal.ts';
import { counted, grouped } from '../../engine/internal.ts';
import type { Inspection, Peak } from '../../snapshots/inspect/index.ts';
import { configurationRows, type Snapshot } from '../../snapshots/internal.ts';
import {
  configurationAhead,
  describePlace,
  nameOfPart,
  type Part,
  Reading,
  type Shares,
} from '../../snapshots/reading/index.ts';
import { describeSubject } from './difference.ts';
import { describeMeasures, type Row, rows } from './run.ts';

const TEXT_WIDTH = 60;
const BAR_WIDTH = 24;
const TAPE_REACH = 12;

/** With `peak`, it is the peak that is divided among the parts, and not the state that was saved for it. */
export function describeInspection(snapshot: Snapshot, inspection: Inspection, peak?: Peak): string[] {
  const { configuration, rule, peaks, space, where } = inspection;
  const reading = Reading.of(snapshot);
  const { focus } = reading.state;
  const context = reading.context(focus);
  const entries: Row[] = [['focus', `${reading.text(focus, TEXT_WIDTH)}${context ? `  (in ${context})` : ''}`]];
  if (configuration) entries.push(...configurationRows(configuration), ['next rule', rule ?? 'none applies']);
  entries.push(['space', describeMeasures(space)]);
  if (peaks) entries.push(['peaks so far', describeMeasures(peaks)]);
  return [
    `${describeSubject(snapshot)}: ${describePlace(snapshot)}`,
    ...rows(entries),
    peak ? describePeak(snapshot, peak) : 'where the closures are',
    ...rows(peak ? shareRows(peak.where, peak.closures) : shareRows(where, space.closures)),
  ];
}

function describePeak(snapshot: Snapshot, { closures, steps }: Peak): string {
  const ahead = configurationAhead(snapshot);
  const step = steps === null ? '' : `, after step ${grouped(steps)}`;
  const goal = ahead ? `, on the way to ${describeConfiguration(ahead, TAPE_REACH)}` : '';
  return `the peak itself: ${counted(closures, 'closure')}${step}${goal}`;
}

function shareRows(where: Shares, total: number): Row[] {
  const entries = Object.entries(where) as [Part, number][];
  const width = Math.max(...entries.map(([, closures]) => grouped(closures).length));
  return entries.map(([part, closures]) => {
    const bar = Number.isFinite(total) && closures > 0 ? '█'.repeat(Math.ceil((BAR_WIDTH * closures) / total)) : '';
    return [nameOfPart(part), `${grouped(closures).padStart(width)} ${bar}`.trimEnd()];
  });
}
