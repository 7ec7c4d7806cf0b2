import type { Instructions } from '../machine/instructions.ts';
import type { ShapeId } from './shapes.ts';
import { type Point, SymbolicStep, startingPoint } from './symbolic.ts';
import type { Facts, Knowledge } from './symbolic-heap.ts';
import { builtIn, itemsOf, type Unknown } from './values.ts';

/** A part of a region with no branch in it. A region is a tree of these. */
export interface Segment {
  /** The consecutive shapes that lead here from the parent's fork. */
  readonly first: ShapeId;
  readonly last: ShapeId;
  readonly facts: Facts;
  /** The cheapest point at which to leave the region, should it not go on. */
  readonly exit: Point;
  /** Whether that point enters a constant. Those are recursive calls, and so the heads of loops. */
  readonly exitsToLoop: boolean;
  /** The end of the segment, if it enters a closure of unknown shape. */
  readonly fork: Point | undefined;
  /** Present if the region goes on past the fork. Null stands for a shape that cannot be compiled there. */
  branches: Map<ShapeId, Segment | null> | undefined;
  /** How often the last replay of the profile passed here. */
  count: number;
}

/** A path with no fork, such as an endless loop, is cut after this many closures. */
const MOST_ENTRIES = 96;
// What leaving a region costs beyond the words that it writes.
const LOOP_BONUS = 12;
const DISPATCH_COST = 4;
const INTERPRETER_COST = 500;

/** Makes segments by symbolic execution. */
export class Segments {
  private readonly starts = new Map<ShapeId, boolean>();

  constructor(
    readonly knowledge: Knowledge,
    private readonly instructions: Instructions,
  ) {}

  root(shape: ShapeId): Segment | null {
    return this.branch(startingPoint(this.knowledge.head), new Map(), shape, false);
  }

  /** What follows `fork` if its head has `shape`. With `merge`, it covers the related shapes that do the same. */
  branch(fork: Point, known: Facts, shape: ShapeId, merge: boolean): Segment | null {
    const assuming = (id: ShapeId): Facts => new Map(known).set(fork.head as Unknown, id);
    const start = this.step(fork, assuming(shape));
    if (!start) return null;

    const { all } = this.knowledge.statics.shapes;
    const doesTheSame = (other: ShapeId): boolean =>
      merge &&
      all[shape].kind === 'data' &&
      all[other]?.kind === 'data' &&
      samePoint(start, this.step(fork, assuming(other)));
    let first = shape;
    let last = shape;
    while (doesTheSame(first - 1)) first--;
    while (doesTheSame(last + 1)) last++;
    const facts = first === last ? assuming(shape) : known;

    let exit = start;
    let leastCost = Infinity;
    let end: Point | undefined;
    for (let point: Point | undefined = start; point && point.entries <= fork.entries + MOST_ENTRIES; ) {
      const isFork: boolean = this.knowledge.shapeOf(point.head, facts) === undefined;
      const cost = this.costOfLeaving(point, facts);
      if (cost <= leastCost) [exit, leastCost] = [point, cost];
      if (isFork) end = point;
      point = isFork ? undefined : this.step(point, facts);
    }
    return {
      first,
      last,
      facts,
      exit,
      exitsToLoop: this.isLoop(exit, facts),
      fork: end,
      branches: undefined,
      count: 0,
    };
  }

  private step(point: Point, facts: Facts): Point | undefined {
    return new SymbolicStep(this.knowledge, this.instructions, facts, point).next();
  }

  private costOfLeaving(point: Point, facts: Facts): number {
    const live = [point.head, ...itemsOf(point.pushed)];
    const words = builtIn(live).reduce((sum, { values }) => sum + 1 + values.length, live.length);
    if (this.isLoop(point, facts)) return words - LOOP_BONUS;
    const shape = this.knowledge.shapeOf(point.head, facts);
    if (shape === undefined) return words + DISPATCH_COST;
    return this.canStartRegion(shape) ? words : words + INTERPRETER_COST;
  }

  private canStartRegion(shape: ShapeId): boolean {
    const { head } = this.knowledge;
    if (!this.starts.has(shape))
      this.starts.set(shape, Boolean(this.step(startingPoint(head), new Map([[head, shape]]))));
    return this.starts.get(shape) as boolean;
  }

  private isLoop({ head }: Point, facts: Facts): boolean {
    const { knowledge } = this;
    const id = knowledge.shapeOf(head, facts);
    const shape = id === undefined ? undefined : knowledge.statics.shapes.all[id];
    return shape?.kind === 'unique' && !knowledge.terms.isClosed(shape.term);
  }
}

/** For two points one step after the same fork, where data was entered. */
function samePoint(a: Point, b: Point | undefined): boolean {
  if (!b || a.head !== b.head || a.beta !== b.beta || !a.growth.equals(b.growth)) return false;
  const [ours, theirs] = [itemsOf(a.pushed), itemsOf(b.pushed)];
  return a.popped === b.popped && ours.length === theirs.length && ours.every((value, at) => value === theirs[at]);
}
