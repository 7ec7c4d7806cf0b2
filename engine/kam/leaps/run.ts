import type { Moment, Stop } from '../engine.ts';
import { PeakKeeper } from '../measures.ts';
import type { Closure, State } from '../state.ts';
import { Figure, FormField, Node, type Rule } from './layout.ts';
import type { CellClass } from './lists.ts';
import { Reducer, type Workspace } from './reducer.ts';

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

  protected measure(rule: Rule): boolean {
    if (!this.measured || this.peak.closures === Infinity) return true;
    const { heap, rules } = this;
    const { figures, registers } = rules;
    let peakClosures = 0;
    let peakBits = 0;
    let peakBeta = 0;
    let form = rules.field(rule, Node.Figures) + Figure.Forms;
    for (let peaksLeft = rules.figure(rule, Figure.PeakCount); ; peaksLeft--) {
      // A form takes away no more than the state has, so these sums are exact unless the size passes 2⁵³.
      let closures = figures[form + FormField.Closures];
      let bits = figures[form + FormField.Bits];
      const end = figures[form + FormField.End] | 0;
      for (let at = form + FormField.Holes; at < end; at += 2) {
        const closure = registers[figures[at] | 0];
        closures += figures[at + 1] * heap.closuresIn(closure);
        bits += figures[at + 1] * heap.bitsIn(closure);
      }
      if (peaksLeft === 0) {
        this.peak.note(peakClosures, peakBits, peakBeta);
        this.grow(closures, bits);
        return true;
      }
      // The place of such a peak is where it first passes 2⁵³, which a rule does not know.
      if (this.closures + closures > Number.MAX_SAFE_INTEGER) return false;
      if (this.closures + closures > peakClosures) {
        peakClosures = this.closures + closures;
        peakBeta = this.beta + figures[form + FormField.Beta];
      }
      peakBits = Math.max(peakBits, this.bits + bits);
      form = end;
    }
  }
}
