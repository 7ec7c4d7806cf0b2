import { grouped } from '../../../engine/text.ts';
import { configurationChanges, type Line, measureChanges } from '../../diff/changes.ts';
import { diffSnapshots } from '../../diff/diff.ts';
import { drawDifference, drawSnapshot } from '../../draw/draw.ts';
import type { Palette } from '../../draw/palette.ts';
import { svgOf } from '../../draw/svg.ts';
import { inspectSnapshot } from '../../inspect/inspect.ts';
import { describePlace, endsStep } from '../../inspect/place.ts';
import type { Snapshot } from '../../snapshot.ts';
import type { Frame, Move, TermView, Timeline } from '../protocol.ts';
import { type Counter, Navigator } from './navigator.ts';
import { Survey } from './survey.ts';
import { machineView, reductionView, termView } from './views.ts';

/** How many β-steps it is worth reducing only to show what came just before a state. */
const MOST_HINDSIGHT = 2e8;
/** Cells on each side of a head, in the list of changes. */
const TAPE_REACH = 4;

/** One run as it is being looked at: the present state, and the pinned one. */
export class Tour {
  readonly survey: Survey;
  private readonly navigator: Navigator;
  private pinned: Snapshot | undefined;
  /** The states in the latest drawing. */
  private sides: readonly Snapshot[] = [];

  constructor(
    public current: Snapshot,
    report: (timeline: Timeline) => void,
  ) {
    this.survey = new Survey({ program: current.program, run: current.run }, report);
    this.navigator = new Navigator(current, () => this.survey.sampler.moments);
  }

  async move(move: Move, signal: AbortSignal): Promise<void> {
    const [counter, count] = this.destination(move);
    this.current = await this.navigator.seek(count > 0 ? counter : 'beta', Math.max(0, count), signal);
  }

  togglePin(): void {
    this.pinned = this.pinned ? undefined : this.current;
  }

  async frame(palette: Palette, signal: AbortSignal): Promise<Frame> {
    const { current, pinned, navigator } = this;
    const { beta, visits } = current.moment;
    const lastVisit = await this.recall('visits', visits, signal);
    const before = pinned ? undefined : await this.recall('beta', beta - 1, signal);
    const after = await navigator.seek('beta', beta + 1, signal);
    const options = { palette, linked: true };
    const dot = pinned
      ? drawDifference(pinned, current, options)
      : drawSnapshot(current, { ...options, before, after });
    const { steps, space, where } = inspectSnapshot(current);
    const svg = await svgOf(dot);
    this.sides = pinned ? [pinned, current] : [current];
    return {
      ...{ beta, steps, space, where, svg },
      isLast: after.moment.beta === beta,
      reduction: reductionView(current),
      machine: lastVisit && machineView(lastVisit),
      pinned: pinned && { beta: pinned.moment.beta, place: describePlace(pinned), changes: changes(pinned, current) },
    };
  }

  term(link: string): TermView {
    const [side, node] = link.split('-').map(Number);
    return termView(this.sides[side], node);
  }

  private destination(move: Move): [Counter, number] {
    const { moment } = this.current;
    if ('by' in move) {
      if (move.by === 'beta' || !this.current.run) return ['beta', moment.beta + move.count];
      // From within a step, the first move back is to where that step began.
      return ['visits', moment.visits + move.count + Number(move.count < 0 && !endsStep(this.current))];
    }
    if (move.to === 'beta') return ['beta', move.count];
    if (move.to === 'step') return ['visits', move.count + 1];
    const { beta, peakBeta } = this.survey.timeline;
    return ['beta', move.to === 'peak' ? peakBeta : beta];
  }

  /** An earlier moment, unless there is none, or the page opened far into a run that is not yet surveyed. */
  private async recall(counter: Counter, count: number, signal: AbortSignal): Promise<Snapshot | undefined> {
    if (count < (counter === 'beta' ? 0 : 1)) return undefined;
    const distance = this.current.moment.beta - this.navigator.nearest(counter, count).moment.beta;
    return distance > MOST_HINDSIGHT ? undefined : this.navigator.seek(counter, count, signal);
  }
}

function changes(pinned: Snapshot, current: Snapshot): Line[] {
  const difference = diffSnapshots(pinned, current);
  const counts = (['added', 'removed', 'kept'] as const).map((name) => `${grouped(difference[name])} ${name}`);
  // Two configurations have changes to show. The machine's own panel shows one.
  const lines = [
    ...measureChanges(difference),
    ...(difference.sameConfiguration === false
      ? configurationChanges(difference.a.configuration, difference.b.configuration, TAPE_REACH)
      : []),
  ];
  return [['graph', counts.join(', ')], ...lines.filter(([, value]) => value.includes('→'))];
}
