// Writing a recipe from a state with holes, and following it to make a state. layout.ts has their format.
import type { IntList } from '../arrays.ts';
import type { Closure } from '../machine/state.ts';
import type { Heap } from './heap.ts';
import { Build, Node, Record, type Rule, recordLength } from './layout.ts';
import type { Lists } from './lists.ts';
import type { Rulebook } from './rules.ts';

/**
 * The recipe for `pushed`, whose builds take the registers from `firstFree` on. `registerOf` has the records that are
 * in a register already. So a closure that a rule has read, and keeps, is not built again.
 */
export function writeRecipe(
  heap: Heap,
  pushed: readonly Closure[],
  registerOf: Map<Closure, number>,
  firstFree: number,
): number[] {
  const recipe = [0];
  const build = (record: Closure): number => {
    if (heap.isHole(record)) {
      if (heap.cellsInto(record) === 0) return heap.registerOf(record);
      recipe.push(Build.Skip, heap.registerOf(record), heap.cellsInto(record));
    } else {
      const arity = heap.arityOf(record);
      recipe.push(heap.termOf(record), arity);
      for (let at = 0; at < arity; at++) {
        const value = heap.valueOf(record, at);
        recipe.push(value < 0 ? value : (registerOf.get(value) as number));
      }
    }
    return firstFree + recipe[0]++;
  };
  const operands = pushed.map((closure) => (closure < 0 ? closure : heap.fold(closure, registerOf, build)));
  return recipe.concat(operands.length, operands);
}

/** Builds the closures of a rule's recipe, and pushes on `stack` what it says. */
export function followRecipe(rules: Rulebook, rule: Rule, heap: Heap, stack: IntList): void {
  const { lists, registers } = rules;
  const { widths } = heap;
  const code = rules.recipes.items;
  let at = rules.field(rule, Node.Recipe);
  for (let register = rules.field(rule, Node.Registers), end = register + code[at++]; register < end; register++) {
    const term = code[at++];
    if (term === Build.Skip) {
      registers[register] = skip(heap, lists, registers[code[at]], code[at + 1]);
      at += 2;
      continue;
    }
    // This is `heap.make`, but for where the values come from. Most of a run's time is spent here.
    const arity = code[at++];
    heap.makeRoom(recordLength(arity));
    const { words, sizes, extent: record } = heap;
    let closures = 1;
    let bits = widths[term];
    for (let position = 0; position < arity; position++) {
      const operand = code[at++];
      const value = operand < 0 ? operand : registers[operand];
      words[record + Record.Values + position] = value;
      closures += value < 0 ? 1 : sizes[(value + Record.Sizes) >> 1];
      bits += value < 0 ? widths[~value] : sizes[((value + Record.Sizes) >> 1) + 1];
    }
    words[record + Record.Term] = term;
    sizes[(record + Record.Sizes) >> 1] = closures;
    sizes[((record + Record.Sizes) >> 1) + 1] = bits;
    heap.extent += recordLength(arity);
    registers[register] = record;
  }
  for (let count = code[at++]; count > 0; count--) {
    const operand = code[at++];
    stack.push(operand < 0 ? operand : registers[operand]);
  }
}

/** What comes `count` cells later in a list, which is a closed term or a hole. */
export function skip(heap: Heap, lists: Lists, list: Closure, count: number): Closure {
  if (list < 0) return lists.skip(list, count);
  return heap.hole(heap.registerOf(list), heap.bitsIn(list), heap.cellsInto(list) + count);
}
