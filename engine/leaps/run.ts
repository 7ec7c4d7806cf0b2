import type { Moment, Stop } from '../machine/engine.ts';
import { PeakKeeper } from '../machine/measures.ts';
import type { Closure, State } from '../machine/state.ts';
import type { Form } from './forms.ts';
import type { CellClass } from './lists.ts';
import { Reducer, type Workspace } from './reducer.ts';
import type { Rule } from './rules.ts';

/** The real state of a run, whose sizes are numbers. */
export class Run extends Reducer {
  readonly peak: PeakKeeper;
  private closures = 0;
  private bits = 0;

  constructor(
    workspace: Workspace,
    from: Moment,
    private readonly measured: boolean,
  ) {
    super(workspace);
    this.beta = from.beta;
    this.visits = from.visits;
    this.peak = new PeakKeeper(from.peaks);
    this.load(from.state);
    this.weigh(this.head, 1);
    for (let at = 0; at < this.stack.length; at++) this.weigh(this.stack.items[at], 1);
  }

  state(): State {
    return this.heap.read(this.head, this.stack.items.subarray(0, this.stack.length));
  }

  load(state: State): void {
    const { head, stack } = this.heap.load(state);
    this.head = head;
    this.stack.length = 0;
    for (let at = 0; at < stack.length; at++) this.stack.push(stack[at]);
  }

  /** A long input would take an instruction for each cell, so a cell gets one only if the run stops within it. */
  override step(untilBeta: number, untilVisits: number): Stop | undefined {
    const cell = this.classOf(this.head);
    if (!cell || cell.cases > this.stack.length || this.beta + cell.cases >= untilBeta) {
      return super.step(untilBeta, untilVisits);
    }
    this.passCell(cell.cases, cell.choices[0]);
    return undefined;
  }

  protected available(wanted: number): number {
    return Math.min(wanted, this.stack.length);
  }

  protected classOf(closure: Closure): CellClass | undefined {
    return closure < 0 ? this.rules.lists.classOf(closure) : undefined;
  }

  protected admits(cell: Closure, cellClass: CellClass, count: number): boolean {
    return this.rules.lists.startsWith(cell, cellClass, count);
  }

  protected weigh(closure: Closure, times: number): void {
    this.grow(times * this.heap.closuresIn(closure), times * this.heap.bitsIn(closure));
  }

  protected grow(closures: number, bits: number): void {
    this.closures += closures;
    this.bits += bits;
  }

  protected notePeak(): void {
    this.peak.note(this.closures, this.bits, this.beta);
  }

  protected measure({ peaks, growth }: Rule): boolean {
    if (!this.measured || this.peak.closures === Infinity) return true;
    let [closures, bits, beta] = [0, 0, 0];
    for (let at = 0; at < peaks.length; at++) {
      const size = this.closures + this.closuresOf(peaks[at].growth);
      // The place of such a peak is where it first passes 2⁵³, which a rule does not know.
      if (size > Number.MAX_SAFE_INTEGER) return false;
      if (size > closures) [closures, beta] = [size, peaks[at].beta];
      bits = Math.max(bits, this.bits + this.bitsOf(peaks[at].growth));
    }
    this.peak.note(closures, bits, this.beta + beta);
    this.grow(this.closuresOf(growth), this.bitsOf(growth));
    return true;
  }

  // A form takes away no more than the state has, so no partial sum passes 2⁵³ unless the new size does.

  private closuresOf({ closures, holes }: Form): number {
    const { registers } = this.rules;
    let sum = closures;
    for (let at = 0; at < holes.length; at += 2) sum += holes[at + 1] * this.heap.closuresIn(registers[holes[at]]);
    return sum;
  }

  private bitsOf({ bits, holes }: Form): number {
    const { registers } = this.rules;
    let sum = bits;
    for (let at = 0; at < holes.length; at += 2) sum += holes[at + 1] * this.heap.bitsIn(registers[holes[at]]);
    return sum;
  }
}
