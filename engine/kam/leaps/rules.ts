import { allocated, IntList, withRoom, zeros } from '../../arrays.ts';
import type { Term } from '../../term/store.ts';
import type { EngineOptions } from '../engine.ts';
import { type Prepared, prepare } from '../prepared.ts';
import type { Program } from '../program.ts';
import { Form, type Peak } from './forms.ts';
import { type Figure, FormField, GuardField, Key, Node, Recipe, type Rule, Trie } from './layout.ts';
import { type CellClass, Lists } from './lists.ts';
import { DEFAULT_TUNING, type Tuning } from './tuning.ts';

/** The list in `register` starts with `count` cells of the class. */
export interface Guard {
  readonly register: number;
  readonly cellClass: CellClass;
  readonly count: number;
}

/** A rule before it is packed. layout.ts says what the fields mean. */
export interface NewRule {
  readonly parent: Rule;
  readonly key: number;
  readonly reads: number;
  readonly skips: number;
  readonly isCutShort: boolean;
  readonly registers: number;
  readonly pops: number;
  readonly guards: readonly Guard[];
  readonly beta: number;
  readonly visits: number;
  readonly peaks: readonly Peak[];
  readonly growth: Form;
  readonly recipe: readonly number[];
}

const rootRule = (): NewRule => ({
  parent: Trie.Root,
  key: Key.None,
  reads: 0,
  skips: 0,
  isCutShort: false,
  registers: 1,
  pops: 0,
  guards: [],
  beta: 0,
  visits: 0,
  peaks: [],
  growth: new Form(),
  // It has one push, of register 0.
  recipe: [0, 0, 1, 0, 0],
});

/** The part of the memory budget that rules may take. */
const SHARE_OF_MEMORY = 1 / 4;
/** Arrays grow by doubling, so they may take twice what they hold. */
const SLACK = 2;

/** All that has been learned about a program. It outlives an engine, and serves the replays of a run too. */
export class Rulebook {
  readonly prepared: Prepared;
  readonly lists: Lists;
  readonly measured: boolean;
  readonly trie = new IntList();
  readonly recipes = new IntList();
  figures = new Float64Array(64);
  /** The root's children by key, but for those of cells. They are too many to search in a row. */
  private readonly openings = new Map<number, Rule>();
  /** There is room in it for any rule. */
  registers = zeros(64);
  count = 0;
  private figureCount = 0;
  private readonly mostBytes: number;

  constructor(
    program: Program,
    { measured, memoryBytes }: EngineOptions,
    readonly tuning: Tuning = DEFAULT_TUNING,
  ) {
    this.prepared = prepare(program);
    this.lists = new Lists(this.prepared, tuning.shortestList);
    this.measured = measured;
    this.mostBytes = SHARE_OF_MEMORY * memoryBytes;
    this.pack(rootRule());
  }

  get bytes(): number {
    return SLACK * (4 * (this.trie.length + this.recipes.length) + 8 * this.figureCount) + this.lists.bytes;
  }

  get isFull(): boolean {
    return this.bytes > this.mostBytes;
  }

  field(rule: Rule, field: Node): number {
    return this.trie.items[rule + field];
  }

  figure(rule: Rule, figure: Figure): number {
    return this.figures[this.trie.items[rule + Node.Figures] + figure];
  }

  /** The child of `rule` with this key, which is not that of a cell. */
  child(rule: Rule, key: number): Rule {
    if (rule === Trie.Root) return this.openings.get(key) ?? Trie.Root;
    let child = this.field(rule, Node.FirstChild);
    while (child !== Trie.Root && this.field(child, Node.Key) !== key) child = this.field(child, Node.Sibling);
    return child;
  }

  /** The child of `rule` whose class has the first choice of `cell`. */
  childForCell(rule: Rule, cell: CellClass): Rule {
    let child = this.field(rule, Node.FirstChild);
    while (child !== Trie.Root && !this.classIn(this.field(child, Node.Key))?.meets(cell)) {
      child = this.field(child, Node.Sibling);
    }
    return child;
  }

  /** The class that a key stands for, if it does. */
  classIn(key: number): CellClass | undefined {
    return key >= Key.Cell ? this.lists.classes[key - Key.Cell] : undefined;
  }

  /** How many values a closure with this key has. */
  arityOf(key: number): number {
    return key <= Key.None || key >= Key.Cell ? 0 : this.prepared.program.terms.arity(key as Term);
  }

  guardsOf(rule: Rule): Guard[] {
    const words = this.trie.items;
    const guards: Guard[] = [];
    for (let at = rule + Node.Guards; guards.length < words[rule + Node.GuardCount]; at += GuardField.Length) {
      const cellClass = this.lists.classes[words[at + GuardField.Class]];
      guards.push({ register: words[at + GuardField.Register], cellClass, count: words[at + GuardField.Count] });
    }
    return guards;
  }

  /** Changes the count of the walks that found no child of `rule`, and gives it. */
  countMisses(rule: Rule, more: number): number {
    this.trie.items[rule + Node.Misses] += more;
    return this.field(rule, Node.Misses);
  }

  add(rule: NewRule): void {
    const { parent, key, registers, recipe } = rule;
    const child = this.pack(rule);
    const words = this.trie.items;
    if (parent === Trie.Root && key < Key.Cell) this.openings.set(key, child);
    else {
      // What is frequent is learned first, so a new child goes last.
      let link = parent + Node.FirstChild;
      while (words[link] !== Trie.Root) link = words[link] + Node.Sibling;
      words[link] = child;
    }
    this.count++;
    this.makeRoom(registers + recipe[Recipe.Skips] + recipe[Recipe.Builds]);
  }

  makeRoom(registers: number): void {
    this.registers = withRoom(this.registers, registers);
  }

  /** Writes the fields in the order of layout.ts. */
  private pack(rule: NewRule): Rule {
    const { trie, recipes } = this;
    const { key, reads, skips, registers, pops, guards, parent, beta, peaks } = rule;
    const node = trie.length;
    const words = [
      key,
      Trie.Root,
      Trie.Root,
      this.arityOf(key),
      pops,
      reads,
      skips,
      Number(rule.isCutShort),
      registers,
    ];
    words.push(parent, 0, this.figureCount, recipes.length, guards.length);
    for (const { register, cellClass, count } of guards) words.push(register, cellClass.number, count);
    for (const word of words) trie.push(word);
    for (const word of rule.recipe) recipes.push(word);

    this.appendFigures([beta, rule.visits, peaks.length]);
    if (this.measured) for (const peak of [...peaks, { growth: rule.growth, beta }]) this.appendForm(peak);
    return node;
  }

  private appendForm({ growth: { closures, bits, holes }, beta }: Peak): void {
    this.appendFigures([beta, closures, bits, this.figureCount + FormField.Holes + holes.length]);
    this.appendFigures(holes);
  }

  private appendFigures(figures: readonly number[]): void {
    if (this.figureCount + figures.length > this.figures.length) {
      const larger = allocated(() => new Float64Array(2 * (this.figureCount + figures.length)));
      larger.set(this.figures);
      this.figures = larger;
    }
    for (const figure of figures) this.figures[this.figureCount++] = figure;
  }
}
