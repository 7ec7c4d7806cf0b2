import { IntList, withRoom, zeros } from '../arrays.ts';
import type { EngineOptions } from '../machine/engine.ts';
import { type Prepared, prepare } from '../machine/prepared.ts';
import type { Program } from '../machine/program.ts';
import { Form, type Peak } from './forms.ts';
import { type CellClass, Lists } from './lists.ts';
import type { Recipe } from './recipes.ts';
import { DEFAULT_TUNING, type Tuning } from './tuning.ts';

export const enum Key {
  /** What a hole has for a term, so that no rule matches it. */
  None = 0,
  /** Greater than any term. */
  Cell = 2 ** 30 - 1,
}

/** The `reads` of a rule that was cut short. It has no children. */
export const NOTHING = -1;

/** What a rule's parent must have found, for the rule to apply. */
export interface Match {
  /** A closed closure, the term of any other, or `Key.Cell`. */
  readonly key: number;
  readonly cellClass: CellClass | undefined;
  /** The registers that it fills: a closure's values, or the cell. */
  readonly arity: number;
}

/** The list in `register` starts with `count` cells of the class. */
export interface Guard {
  readonly register: number;
  readonly cellClass: CellClass;
  readonly count: number;
}

/**
 * A stretch of reduction, up to the first closure that it would enter without knowing it. Its children go on from
 * there, one for each thing that was found in that closure. All counts are from the start, not from the parent.
 */
export interface Rule extends Match {
  firstChild: Rule | undefined;
  sibling: Rule | undefined;
  /** The closure that it ends at is in this register, or `skips` cells later in the list there. */
  readonly reads: number;
  readonly skips: number;
  /** The registers in use, and the entries that it takes from the stack. */
  readonly registers: number;
  readonly pops: number;
  /** Those that it adds to its parent's. */
  readonly guards: readonly Guard[] | undefined;
  readonly parent: Rule | undefined;
  /** The walks of the run that have found no child here, since it last got one. */
  misses: number;
  readonly beta: number;
  readonly visits: number;
  readonly recipe: Recipe;
  /** If the rules are measured: by how much the state has grown at the end, and wherever it may be largest. */
  readonly growth: Form;
  readonly peaks: readonly Peak[];
}

/** The part of the memory budget that rules may take. */
const SHARE_OF_MEMORY = 1 / 4;
/** What the host takes for these objects, roughly. */
const BYTES = { rule: 400, guard: 100, peak: 180, hole: 16, word: 8 };

/** All that has been learned about a program. It outlives an engine, and serves the replays of a run too. */
export class Rulebook {
  /** It does nothing but read the closure that is about to be entered. */
  readonly root: Rule;
  /** The root's children, but for those of cells. They are too many to search in a row. */
  readonly openings = new Map<number, Rule>();
  readonly prepared: Prepared;
  readonly lists: Lists;
  readonly recipes = new IntList();
  readonly measured: boolean;
  /** There is room in it for any rule. */
  registers = zeros(64);
  count = 0;
  /** The moves that learning may still make. */
  credit: number;
  private readonly mostBytes: number;
  private objectBytes = 0;

  constructor(
    program: Program,
    { measured, memoryBytes }: EngineOptions,
    readonly tuning: Tuning = DEFAULT_TUNING,
  ) {
    this.prepared = prepare(program);
    this.lists = new Lists(this.prepared, tuning.shortestList);
    this.measured = measured;
    this.credit = tuning.allowance;
    this.mostBytes = SHARE_OF_MEMORY * memoryBytes;
    // No builds, and one push: register 0.
    for (const word of [0, 1, 0]) this.recipes.push(word);
    this.root = {
      key: Key.None,
      cellClass: undefined,
      arity: 0,
      firstChild: undefined,
      sibling: undefined,
      reads: 0,
      skips: 0,
      registers: 1,
      pops: 0,
      guards: undefined,
      parent: undefined,
      misses: 0,
      beta: 0,
      visits: 0,
      recipe: 0,
      growth: new Form(),
      peaks: [],
    };
  }

  get bytes(): number {
    return this.objectBytes + BYTES.word * this.recipes.length + this.lists.bytes;
  }

  get isFull(): boolean {
    return this.bytes > this.mostBytes;
  }

  add(parent: Rule, rule: Rule): void {
    if (parent === this.root && rule.key !== Key.Cell) this.openings.set(rule.key, rule);
    else {
      rule.sibling = parent.firstChild;
      parent.firstChild = rule;
    }
    this.count++;
    this.objectBytes += BYTES.rule + BYTES.guard * (rule.guards?.length ?? 0);
    for (const { growth } of rule.peaks) this.objectBytes += BYTES.peak + (BYTES.hole * growth.holes.length) / 2;
    this.makeRoom(rule.registers + this.recipes.items[rule.recipe]);
  }

  makeRoom(registers: number): void {
    this.registers = withRoom(this.registers, registers);
  }
}
