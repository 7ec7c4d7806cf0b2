import { memoryBudget, NESTING, TERM_SIZE } from '../limits.ts';
import type { Program } from '../machine/program.ts';
import { type Closure, closed, type Roots } from '../machine/state.ts';
import { Stepper } from '../stepper/stepper.ts';
import { ABSTRACTION, type Term } from '../term/store.ts';
import { progressOf, type ReduceOptions } from './options.ts';
import { Runner, startOf } from './runner.ts';
import { type DriveStop, drive, SLICE_MILLISECONDS, yieldToHost } from './slicer.ts';

/** What remains to be done around the subterm that is being normalised. */
type Frame =
  /** Put a binder back. */
  | { readonly kind: 'binder'; readonly model: Term }
  /** Apply `operator` to the result, then go on with the arguments that are left, of which the next is last. */
  | { readonly kind: 'arguments'; operator: Term; readonly stack: Int32Array; left: number }
  /** Remember the result for a closure that has other references, and may come up again. */
  | { readonly kind: 'shared'; readonly key: number; readonly beta: number };

/** A head reduction longer than this gets a runner of its own, which can compile it and notice loops. */
const SHORT_REDUCTION = 20_000;
const BYTES_A_TERM = 40;
const BYTES_A_FRAME = 300;
const MOST_REMEMBERED = 2 ** 22;
const NONE = new Int32Array(0);

/**
 * Full normal forms, in normal order, by repeated weak head reduction. Under a λ its variable is bound to
 * an atom that stands for its depth; where an atom is at the head, its arguments are normalised in turn.
 */
export class Normaliser {
  beta = 0;
  private readonly stepper: Stepper;
  private readonly frames: Frame[] = [];
  private depth = 0;
  private readonly depthOfAtom = new Map<Term, number>();
  /** Normalising is deterministic, so a remembered result costs the same β-steps again, in no time. */
  private readonly remembered = new Map<number, { readonly term: Term; readonly beta: number }>();
  private readonly memoryBytes: number;
  private readonly maxBeta: number;

  constructor(
    private readonly program: Program,
    private readonly options: ReduceOptions,
  ) {
    this.memoryBytes = memoryBudget(options.maxMemory);
    this.maxBeta = options.maxBeta ?? Infinity;
    this.stepper = new Stepper(program, startOf(program), this.memoryBytes);
  }

  /** The normal form, or why there is none. */
  async run(): Promise<Term | DriveStop> {
    const { stepper, options } = this;
    const { terms } = this.program;
    const termsAtStart = terms.size;
    let sliceStart = Date.now();
    for (let round = 1; ; round++) {
      const stop = this.reduceBriefly() ?? (await this.reduceAtLength());
      if (stop !== 'normal') return stop;
      const result = this.continueFrom(stepper.roots());
      if (this.beta > this.maxBeta) {
        this.beta = this.maxBeta;
        return 'reached';
      }
      if (result !== undefined) return result;

      const bytes = BYTES_A_TERM * (terms.size - termsAtStart) + BYTES_A_FRAME * this.frames.length;
      const isHuge = this.frames.length > NESTING.most || terms.size + 2 * this.frames.length > TERM_SIZE.most - 64;
      if (isHuge || bytes > this.memoryBytes) return 'memory';
      if (round % 64 !== 0 || Date.now() - sliceStart < SLICE_MILLISECONDS) continue;
      options.onProgress?.({ beta: this.beta, engine: 'step' });
      await yieldToHost();
      if (options.signal?.aborted) return 'aborted';
      sliceStart = Date.now();
    }
  }

  /** Weak head reduction on the stepper. It goes one step past `maxBeta`, to see whether there is one. */
  private reduceBriefly(): DriveStop | undefined {
    const { stepper } = this;
    const allowed = this.maxBeta === Infinity ? Infinity : this.maxBeta - this.beta;
    stepper.beta = 0;
    const stop = stepper.advance(Math.min(allowed + 1, SHORT_REDUCTION), Infinity);
    this.beta += Math.min(stepper.beta, allowed);
    return stepper.beta > allowed || stop !== 'reached' ? stop : undefined;
  }

  private async reduceAtLength(): Promise<DriveStop> {
    const { stepper, options, beta } = this;
    const runner = new Runner(this.program, options, { state: stepper.state(), beta: 0, visits: 0 });
    const { environment, stack } = stepper.roots();
    for (const closures of [environment, stack]) for (const closure of closures) stepper.graph.release(closure);
    const onSlice = (): void => options.onProgress?.({ ...progressOf(runner), beta: beta + runner.beta });
    const until = { beta: this.maxBeta === Infinity ? Infinity : this.maxBeta - beta };
    let stop = await drive(runner, { until, signal: options.signal, onSlice });
    if (stop === 'reached' && runner.isSpent()) stop = await drive(runner);
    this.beta += runner.beta;
    if (stop === 'normal') stepper.setRoots(stepper.graph.load(runner.state()));
    return stop;
  }

  /** Given a weak head normal form, gives the stepper its next task, or returns the whole normal form. */
  private continueFrom({ focus, environment, stack }: Roots): Term | undefined {
    const { frames } = this;
    const { terms } = this.program;
    if (terms.kind(focus) === ABSTRACTION) {
      this.goUnder(focus, environment);
      return undefined;
    }

    const level = this.depthOfAtom.get(focus);
    let result: Term | undefined = level === undefined ? focus : terms.variable(this.depth - 1 - level);
    if (stack.length > 0) {
      frames.push({ kind: 'arguments', operator: result, stack, left: stack.length - 1 });
      result = this.begin(stack[stack.length - 1]);
    }
    while (result !== undefined) {
      const frame = frames.pop();
      if (frame === undefined) return result;
      if (frame.kind === 'binder') {
        this.depth--;
        result = terms.abstractionLike(frame.model, result);
      } else if (frame.kind === 'shared') {
        this.remembered.set(frame.key, {
          term: result,
          beta: this.beta < Infinity ? this.beta - frame.beta : Infinity,
        });
      } else {
        result = frame.operator = terms.application(frame.operator, result);
        if (frame.left === 0) continue;
        frames.push(frame);
        result = this.begin(frame.stack[--frame.left]);
      }
    }
    return undefined;
  }

  /** Passes a whole row of binders at once, since each new environment costs its length. */
  private goUnder(abstraction: Term, environment: Int32Array): void {
    const { terms } = this.program;
    const atoms: Term[] = [];
    let body = abstraction;
    for (; terms.kind(body) === ABSTRACTION; body = terms.body(body)) {
      // No name that a user can write has a space in it.
      const atom = terms.atom(`depth ${this.depth}`);
      atoms.push(atom);
      this.depthOfAtom.set(atom, this.depth++);
      this.frames.push({ kind: 'binder', model: body });
    }
    let next = 0;
    const values = terms
      .freeVariables(body)
      .map((index) => (index < atoms.length ? closed(atoms[atoms.length - 1 - index]) : environment[next++]));
    this.stepper.setRoots({ focus: body, environment: values, stack: NONE });
  }

  /** Takes over a reference to `closure`, and gives it to the stepper unless its normal form is known. */
  private begin(closure: Closure): Term | undefined {
    const { graph } = this.stepper;
    const key = closure * NESTING.most + this.depth;
    const known = this.remembered.get(key);
    if (known) {
      graph.release(closure);
      this.beta = Number.isSafeInteger(this.beta + known.beta) ? this.beta + known.beta : Infinity;
      return known.term;
    }
    if ((closure < 0 || graph.referencesTo(closure) > 1) && this.remembered.size < MOST_REMEMBERED) {
      // The reference is never given back, so that the node's number stays its own.
      graph.retain(closure);
      this.frames.push({ kind: 'shared', key, beta: this.beta });
    }
    const environment = new Int32Array(closure < 0 ? 0 : graph.arityOf(closure));
    for (let at = 0; at < environment.length; at++) environment[at] = graph.valueOf(closure, at);
    const focus = graph.termOf(closure);
    if (closure >= 0) graph.open(closure);
    this.stepper.setRoots({ focus, environment, stack: NONE });
    return undefined;
  }
}
