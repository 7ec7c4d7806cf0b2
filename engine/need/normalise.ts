import { OutOfMemory } from '../errors.ts';
import { NormalFormBuilder } from '../term/builder.ts';
import { ABSTRACTION, type Term } from '../term/store.ts';
import type { Evaluator } from './evaluator.ts';
import { KnownForms } from './known-forms.ts';
import { Field, isSpecial, type Node, Special, termOf } from './layout.ts';

const PARTS_A_CHECK = 256;

/**
 * Full normal forms by need: weak head evaluation, repeated under each λ and in each argument of a variable. The
 * arguments wait for their turn on the machine's stack.
 */
export class Normaliser {
  private readonly builder: NormalFormBuilder;
  private readonly known: KnownForms;
  private readonly programBytes: number;
  private parts = 0;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly memoryBytes: number,
    equal?: Int32Array,
  ) {
    this.programBytes = evaluator.terms.bytes;
    this.known = new KnownForms(evaluator.terms, evaluator.heap, equal);
    this.builder = new NormalFormBuilder(evaluator.terms, (form, place) => this.known.finish(place, form));
  }

  /** Takes the value that the evaluator has found, and starts its next evaluation. Gives the result, if that was all. */
  take(): Term | undefined {
    const { evaluator, builder, known } = this;
    if (++this.parts % PARTS_A_CHECK === 0) this.checkMemory();
    this.read(evaluator.heap.focus);
    while (builder.result === undefined) {
      const next = evaluator.heap.resolve(evaluator.heap.pop());
      const key = known.keyOf(next);
      const form = key === undefined ? undefined : known.ofKey(key, builder.depth);
      if (form === undefined) {
        if (key !== undefined) builder.watch(known.beginKey(key, builder.depth));
        evaluator.begin(next);
        break;
      }
      builder.applied(form, 0);
    }
    return builder.result;
  }

  /** Adds the outermost part of a value to the result, and leaves its inner parts on the stack. */
  private read(value: Node): void {
    const { evaluator, builder, known } = this;
    const { heap, terms } = evaluator;
    const code = heap.get(value, Field.Code);
    const isAbstraction = !isSpecial(code) && terms.kind(termOf(code)) === ABSTRACTION;
    const form = isAbstraction || code === Special.Applied ? known.ofValue(value, builder.depth) : this.head(value);
    if (form !== undefined) {
      builder.applied(form, 0);
      return;
    }
    builder.watch(known.beginValue(value, builder.depth));
    if (isAbstraction) heap.push(evaluator.machine.under(value, this.bind));
    else {
      const count = evaluator.spread();
      builder.applied(this.head(heap.focus), count);
    }
  }

  /** The link of a `Variable` is the complement of the number of binders around its own. */
  private readonly bind = (abstraction: Term): Node => {
    const variable = this.evaluator.heap.allocate(Special.Variable, ~this.builder.depth);
    this.builder.binder(abstraction);
    return variable;
  };

  private head(node: Node): Term {
    const { heap } = this.evaluator;
    const code = heap.get(node, Field.Code);
    return code === Special.Variable ? this.builder.variable(~heap.get(node, Field.Link)) : termOf(code);
  }

  private checkMemory(): void {
    const { heap, terms } = this.evaluator;
    const bytes = heap.live + (terms.bytes - this.programBytes) + this.builder.bytes + this.known.bytes;
    if (bytes > this.memoryBytes) throw new OutOfMemory();
  }
}
