import { IntList } from '../arrays.ts';
import type { Stop } from '../machine/engine.ts';
import type { Frame } from '../machine/frame.ts';
import { type Capture, Head, type Instruction, Mark } from '../machine/instructions.ts';
import type { Closure } from '../machine/state.ts';
import type { Term } from '../term/store.ts';
import type { Heap } from './heap.ts';
import { Record } from './layout.ts';
import type { CellClass } from './lists.ts';
import { followRecipe, skip } from './recipes.ts';
import { type Guard, Key, NOTHING, type Rule, type Rulebook } from './rules.ts';

/** What a run shares with the drafts that are made for it. */
export interface Workspace {
  readonly rules: Rulebook;
  readonly heap: Heap;
  readonly frame: Frame;
}

/**
 * A state of the machine, and the two moves that take it on: a leap, and a step. The real `Run` moves in this way,
 * and so does a `Draft`, whose state has holes. They differ in what they know of a size, the stack and a list.
 *
 * The focus and its environment are one closure, `head`, which counts in the state's size until it is entered.
 */
export abstract class Reducer {
  head: Closure = 0;
  readonly stack = new IntList();
  beta = 0;
  visits = 0;
  /** After a walk: the key for which its last rule has no child, and the cell's class if that is `Key.Cell`. */
  missingKey: number = Key.None;
  missingCell: CellClass | undefined = undefined;
  protected readonly rules: Rulebook;
  protected readonly heap: Heap;
  private readonly frame: Frame;

  constructor({ rules, heap, frame }: Workspace) {
    this.rules = rules;
    this.heap = heap;
    this.frame = frame;
  }

  /** How many of `wanted` entries the stack has. */
  protected abstract available(wanted: number): number;
  /** What is known of the cell that a closure is, if it is one. */
  protected abstract classOf(closure: Closure): CellClass | undefined;
  /** Whether `cell` starts a list with `count` cells of the class. */
  protected abstract admits(cell: Closure, cellClass: CellClass, count: number): boolean;
  /** The state's size changes by so many times that of a closure, or by a constant. */
  protected abstract weigh(closure: Closure, times: number): void;
  protected abstract grow(closures: number, bits: number): void;
  /** The state is one that may be the largest. */
  protected abstract notePeak(): void;
  /** Accounts for the sizes within a rule, given the registers. If it cannot, it does nothing and says so. */
  protected abstract measure(rule: Rule): boolean;

  /** The longest rule that fits the state. It leaves the registers filled for that rule, and so for its ancestors. */
  walk(): Rule {
    const { heap, rules, stack } = this;
    const { registers, root } = rules;
    registers[0] = this.head;
    this.missingKey = Key.None;
    let rule = root;
    while (rule.reads !== NOTHING) {
      let found = registers[rule.reads];
      if (rule.skips > 0) found = skip(heap, rules.lists, found, rule.skips);
      const { words } = heap;
      const key = found < 0 ? found : words[found + Record.Term];
      let child = rule === root ? rules.openings.get(key) : rule.firstChild;
      while (child !== undefined && child.key !== key) child = child.sibling;

      let free = rule.registers;
      if (child !== undefined) {
        for (let at = 0; at < child.arity; at++) registers[free++] = words[found + Record.Values + at];
      } else {
        child = this.childForCell(rule, found, key);
        if (child === undefined) break;
        registers[free++] = found;
      }
      if (child.guards !== undefined && !this.passes(child.guards)) break;
      if (child.pops > rule.pops) {
        if (this.available(child.pops) < child.pops) break;
        for (let at = rule.pops; at < child.pops; at++) registers[free++] = stack.items[stack.length - 1 - at];
      }
      rule = child;
    }
    return rule;
  }

  /**
   * Takes the rule that a walk gave, or else the longest of its ancestors that ends short of both counts. The β-step
   * at a stop is thus left to `step`. Gives the rule taken, if there was one.
   */
  leap(longest: Rule, untilBeta: number, untilVisits: number): Rule | undefined {
    for (let rule: Rule | undefined = longest; rule !== undefined && rule.beta > 0; rule = rule.parent) {
      if (this.beta + rule.beta >= untilBeta || this.visits + rule.visits >= untilVisits) continue;
      if (!this.measure(rule)) continue;
      this.stack.length -= rule.pops;
      this.become(rule);
      return rule;
    }
    return undefined;
  }

  /** Enters the head, which is no hole, and carries out its instruction. */
  step(untilBeta: number, untilVisits: number): Stop | undefined {
    const { heap, frame, stack } = this;
    const { prepared } = this.rules;
    const focus = heap.termOf(this.head);
    const instruction = prepared.instruction(focus);
    const { binders, unused, marks, body } = instruction;
    frame.load(prepared.program.terms.freeVariables(focus), heap.words, this.head + Record.Values);
    this.grow(-1, -heap.widths[focus]);

    const count = this.available(Math.min(binders, untilBeta - this.beta) | 0);
    frame.bindRow(stack.items, stack.length, count);
    for (let binder = 0; binder < count; binder++) {
      const argument = stack.pop();
      if ((unused >> binder) & 1) this.weigh(argument, -1);
    }
    this.beta += count;
    if (count < binders)
      return this.focusOn(prepared.under(focus, count), this.beta < untilBeta ? 'normal' : 'reached');
    if (marks & Mark.Counted) this.visits++;
    if (marks & Mark.Breakpoint) return this.focusOn(body, 'breakpoint');
    if (this.beta >= untilBeta || this.visits >= untilVisits) return this.focusOn(body, 'reached');

    if (instruction.pushes.length > 0) this.pushArguments(instruction);
    const { head, headIndex } = instruction;
    if (headIndex < 0) return this.focusOn(head, headIndex === Head.Atom ? 'normal' : undefined);
    this.head = frame.value(headIndex);
    return undefined;
  }

  /** The step for a head that is a cell with this choice. It needs no instruction, and serves for a hole too. */
  protected passCell(cases: number, choice: number): void {
    const tail = skip(this.heap, this.rules.lists, this.head, 1);
    for (let at = 0; at < cases; at++) {
      const entry = this.stack.pop();
      if (at === choice) this.head = entry;
      else this.weigh(entry, -1);
    }
    this.beta += cases;
    // The tail weighs what the cell did.
    this.stack.push(tail);
    this.notePeak();
  }

  /** Makes the state at the end of `rule`, from the registers. */
  protected become(rule: Rule): void {
    const { recipes, lists, registers } = this.rules;
    followRecipe(recipes.items, rule.recipe, this.heap, lists, registers, rule.registers, this.stack);
    this.head = this.stack.pop();
    this.beta += rule.beta;
    this.visits += rule.visits;
  }

  /** For a closure whose key no child has. If no class fits it either, it is noted as missing. */
  private childForCell(rule: Rule, found: Closure, key: number): Rule | undefined {
    const cell = this.classOf(found);
    for (let child = cell && rule.firstChild; child !== undefined; child = child.sibling) {
      if (child.cellClass?.meets(cell as CellClass)) return child;
    }
    this.missingKey = cell ? Key.Cell : key;
    this.missingCell = cell;
    return undefined;
  }

  private passes(guards: readonly Guard[]): boolean {
    for (let at = 0; at < guards.length; at++) {
      const { register, cellClass, count } = guards[at];
      if (!this.admits(this.rules.registers[register], cellClass, count)) return false;
    }
    return true;
  }

  private pushArguments({ pushes, copies, newClosures, newBits }: Instruction): void {
    const { frame } = this;
    for (let at = 0; at < copies.length; at++) this.weigh(frame.value(copies[at]), 1);
    for (let at = 0; at < pushes.length; at++) {
      const push = pushes[at];
      this.stack.push(typeof push !== 'number' ? this.capture(push) : push < 0 ? push : frame.value(push));
    }
    this.grow(newClosures, newBits);
    this.notePeak();
  }

  private capture({ term, variables }: Capture): Closure {
    return this.heap.make(term, variables.length, this.frame.gather(variables));
  }

  /** Ends a step with a focus that the frame has the values for. */
  private focusOn(term: Term, stop: Stop | undefined): Stop | undefined {
    this.head = this.capture({ term, variables: this.rules.prepared.program.terms.freeVariables(term) });
    this.grow(1, this.heap.widths[term]);
    return stop;
  }
}
