import { IntList } from '../arrays.ts';
import { OutOfMemory } from '../errors.ts';
import { NormalFormBuilder } from '../term/builder.ts';
import { ABSTRACTION, type Term } from '../term/store.ts';
import { replaceFree } from '../term/substitute.ts';
import type { Evaluator } from './evaluator.ts';
import { Bytes, Field, isSpecial, type Node, Special, termOf } from './layout.ts';

const VALUES_A_CHECK = 256;

/**
 * Full normal forms by need: weak head evaluation, repeated under each λ and in each argument of a variable. The
 * arguments wait for their turn on the machine's stack. A value is read once, however many places share it.
 */
export class Normaliser {
  private readonly builder: NormalFormBuilder;
  /** The link of a value that has been read is its place in these: its normal form, under that many binders. */
  private readonly forms = new IntList();
  private readonly depths = new IntList();
  /** The places of the values that are being read, outermost first. */
  private readonly unfinished = new IntList();
  /** Normal forms with their free indices shifted, for values that came up again under other binders. */
  private readonly shifted = new Map<string, Term>();
  private readonly programBytes: number;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly memoryBytes: number,
  ) {
    this.programBytes = evaluator.terms.bytes;
    this.builder = new NormalFormBuilder(evaluator.terms, (form) => {
      this.forms.items[this.unfinished.pop()] = form;
    });
    // A link of 0 is no place.
    this.forms.push(0);
    this.depths.push(0);
  }

  /** Takes the value that the evaluator has found, and starts its next evaluation. Gives the result, if that was all. */
  take(): Term | undefined {
    const { evaluator, builder } = this;
    const { heap, terms } = evaluator;
    const value = heap.focus;
    const code = heap.get(value, Field.Code);
    const isAbstraction = !isSpecial(code) && terms.kind(termOf(code)) === ABSTRACTION;
    if (!isAbstraction && code !== Special.Applied) builder.applied(this.head(value), 0);
    else if (heap.get(value, Field.Link) !== 0) builder.applied(this.recall(-heap.get(value, Field.Link)), 0);
    else {
      this.remember(value);
      if (isAbstraction) heap.push(evaluator.machine.under(value, this.bind));
      else {
        const count = evaluator.spread();
        builder.applied(this.head(heap.focus), count);
      }
    }
    if (builder.result === undefined) evaluator.begin(heap.pop());
    return builder.result;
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

  private remember(value: Node): void {
    const { evaluator, builder, forms, unfinished } = this;
    if (forms.length % VALUES_A_CHECK === 0) this.checkMemory();
    evaluator.heap.set(value, Field.Link, -forms.length);
    unfinished.push(forms.length);
    forms.push(0);
    this.depths.push(builder.depth);
    builder.watch();
  }

  private checkMemory(): void {
    const { evaluator, builder, forms, depths, unfinished } = this;
    const resultBytes = evaluator.terms.bytes - this.programBytes;
    const tableBytes = builder.bytes + Bytes.Word * (forms.length + depths.length + unfinished.length);
    if (evaluator.heap.live + resultBytes + tableBytes > this.memoryBytes) throw new OutOfMemory();
  }

  /** No value contains itself, so one that comes up again has been read to its end. */
  private recall(place: number): Term {
    const { terms } = this.evaluator;
    const form = this.forms.items[place] as Term;
    const shift = this.builder.depth - this.depths.items[place];
    if (shift === 0 || terms.isClosed(form)) return form;
    const key = `${form} ${shift}`;
    const moved =
      this.shifted.get(key) ?? replaceFree(terms, form, (index, depth) => terms.variable(index + depth + shift));
    this.shifted.set(key, moved);
    return moved;
  }
}
