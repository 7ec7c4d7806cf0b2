import type { Term } from '../term/store.ts';
import { type Block, blockFor, isCompilable } from './blocks.ts';
import { emitModule } from './emit.ts';
import { codeOf, Field, Info, isSpecial, Register, termOf } from './layout.ts';
import type { Machine } from './machine.ts';

/**
 * A miss is a closure that the plain machine enters for want of a block. A compilation waits for so many, and then adds
 * as many words of blocks at most. The number grows, so that compiling takes a fixed share of the time.
 */
const PATIENCE = { first: 20_000, growth: 3 };
/** Compiling cannot pause, so what is past this stays with the plain machine. */
const MOST_WORDS = 300_000;

/** Decides what to compile and when, and runs the result on the machine's own heap. */
export class Compiler {
  /** Whether compiled code has made a β-step. */
  hasRun = false;
  /** By term, since the last compilation. */
  private readonly misses = new Map<Term, number>();
  private readonly blocks: Block[] = [];
  private words = 0;
  private patience = PATIENCE.first;
  private missesLeft: number;
  private start: (() => void) | undefined;

  constructor(
    private readonly machine: Machine,
    isEager: boolean,
  ) {
    this.missesLeft = isEager ? 0 : this.patience;
  }

  /** Runs compiled code, if there is any for the focus, until about `lastBeta` at most. A plain step must follow. */
  run(lastBeta: number): void {
    const { terms, heap } = this.machine;
    if (this.missesLeft <= 0) this.compile();
    if (heap.get(this.focusCode(), Info.Block) !== 0) this.enter(lastBeta);
    const code = this.focusCode();
    if (isSpecial(code) || heap.get(code, Info.Block) !== 0 || !isCompilable(terms, termOf(code))) return;
    this.misses.set(termOf(code), (this.misses.get(termOf(code)) ?? 0) + 1);
    this.missesLeft--;
  }

  private focusCode(): number {
    const { heap } = this.machine;
    return heap.get(heap.resolve(heap.focus), Field.Code);
  }

  private enter(lastBeta: number): void {
    const { machine } = this;
    const { heap } = machine;
    const fuel = lastBeta - machine.beta;
    heap.set(0, Register.Focus, heap.focus);
    heap.set(0, Register.Top, heap.top);
    heap.set(0, Register.Free, heap.free);
    heap.set(0, Register.Fuel, fuel);
    this.start?.();
    heap.focus = heap.get(0, Register.Focus);
    heap.top = heap.get(0, Register.Top);
    heap.free = heap.get(0, Register.Free);
    const made = fuel - heap.get(0, Register.Fuel);
    machine.beta += made;
    this.hasRun ||= made > 0;
  }

  /** Adds blocks for the terms that were missed most, and then for those that the new blocks leave closures of. */
  private compile(): void {
    const { blocks, machine } = this;
    const { terms, heap } = machine;
    const memory = heap.shared();
    this.missesLeft = Infinity;
    if (!memory) return;
    const wanted = new Set([...this.misses].sort(([, a], [, b]) => b - a).map(([term]) => term));
    if (!isSpecial(this.focusCode())) wanted.add(termOf(this.focusCode()));
    const mostWords = Math.min(this.words + this.patience, MOST_WORDS);
    for (const term of wanted) {
      if (this.words > mostWords) break;
      if (heap.get(codeOf(term), Info.Block) !== 0 || !isCompilable(terms, term)) continue;
      const block = blockFor(terms, term, machine.updates);
      heap.set(codeOf(term), Info.Block, blocks.push(block));
      this.words += block.words;
      for (const left of block.terms) wanted.add(left);
    }
    this.misses.clear();
    this.patience *= PATIENCE.growth;
    if (this.words < MOST_WORDS) this.missesLeft = this.patience;
    if (blocks.length === 0) return;
    const module = new WebAssembly.Module(emitModule(blocks));
    this.start = new WebAssembly.Instance(module, { host: { memory } }).exports.start as () => void;
  }
}
