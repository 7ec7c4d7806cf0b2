import { checkArgument, checkOptions, oneOf } from '../../arguments.ts';
import { InputError } from '../../errors.ts';
import { PRINTED_SIZE } from '../../limits.ts';
import { PROGRAM, type Program } from '../../machine/program.ts';
import { grouped } from '../../text.ts';
import { NUMERALS, type Numerals, numberOf } from '../numerals.ts';
import { ABSTRACTION, APPLICATION, type Term, type TermStore, VARIABLE } from '../store.ts';
import { isBlc } from '../syntax/blc.ts';
import { Names } from './names.ts';
import { NOTATION_NAMES, NOTATIONS, type Notation, type NotationName } from './notations.ts';
import { Sharing, treeSize } from './sharing.ts';

export interface PrintOptions {
  /** `lambda` by default. */
  readonly as?: NotationName | 'number';
  /** For `number`: how the term encodes it. `church` by default. */
  readonly numerals?: Numerals;
}

export const NOTATION = oneOf(NOTATION_NAMES);
const PRINT_OPTIONS = { as: oneOf([...NOTATION_NAMES, 'number']), numerals: oneOf(NUMERALS) };

/** A tree is printed with definitions once it is this large, and this many times its graph. */
const LARGE_TREE = 10_000;
const MUCH_SHARING = 20;
/** A tree of this size fits in a message. */
const SMALL_TREE = 100;
/** The longest text, in characters for each node that may be printed. */
const CHARACTERS_A_NODE = 12;

/** The text of a term. In `lambda` and `blc` it reads back as the same term. */
export function printTerm(program: Program, options: PrintOptions = {}): string {
  checkArgument('the term', program, PROGRAM);
  checkOptions(options, PRINT_OPTIONS);
  const { as = 'lambda', numerals = 'church' } = options;
  if (as === 'number') return printNumber(program, numerals);
  const text = inDocument(new Printer(program, as, true).print(), as);
  // `0` and `1` are names too.
  return as === 'lambda' && isBlc(text) ? `(${text})` : text;
}

function printNumber(program: Program, numerals: Numerals): string {
  const number = numberOf(program, numerals);
  if (number !== undefined) return String(number);
  const fitting = NUMERALS.find((other) => numberOf(program, other) !== undefined);
  const shown = treeSize(program) <= SMALL_TREE ? `: ${printTerm(program)}` : '';
  throw new InputError({
    cause: `the result is not a ${numerals} numeral${shown}`,
    remedy: fitting ? `it is one under --numerals ${fitting}` : 'use --normal in place of --as number',
  });
}

/** A term as part of a larger text, with no definitions of its own. */
export function printPart(program: Program, as: NotationName): string {
  return new Printer(program, as, false).print();
}

export function inDocument(text: string, as: NotationName): string {
  const [before, after] = NOTATIONS[as].document ?? ['', ''];
  return before + text + after;
}

/** Text, a term to print, or something to do when that point is reached. */
type Work = string | Term | (() => void);

class Printer {
  private readonly terms: TermStore;
  private readonly root: Term;
  private readonly notation: Notation;
  private readonly sharing: Sharing;
  private readonly names: Names;
  private readonly shares: boolean;
  private readonly mostNodes: number;
  private readonly definitions = new Map<Term, string>();
  /** For each depth, the open terms that are defined there. */
  private readonly locals: (Map<Term, string> | undefined)[] = [];
  /** In reverse order. */
  private readonly work: Work[] = [];
  private readonly chunks: string[] = [];
  private readonly pieces: string[] = [];
  private nodes = 0;
  private length = 0;

  constructor(
    { terms, root }: Program,
    private readonly as: NotationName,
    mayShare: boolean,
  ) {
    this.terms = terms;
    this.root = root;
    this.notation = NOTATIONS[as];
    this.sharing = new Sharing(terms, root);
    this.names = new Names(terms, this.sharing.members);
    this.mostNodes = this.notation.mostNodes ?? PRINTED_SIZE.most;
    const size = this.sharing.sizes[root];
    const isBloated = size > this.mostNodes || size > Math.max(LARGE_TREE, MUCH_SHARING * this.sharing.members.length);
    this.shares = mayShare && isBloated && this.notation.definition !== undefined;
    if (!this.shares && size > this.mostNodes) throw this.tooLarge();
  }

  print(): string {
    const { terms, sharing, work } = this;
    for (const term of this.shares ? sharing.members : []) {
      if (!sharing.isRepeated(term) || !terms.isClosed(term)) continue;
      this.definitions.set(term, this.names.define(terms.labels.get(term)));
    }
    this.scheduleWith(this.definitions, false, this.root);
    for (let item = work.pop(); item !== undefined; item = work.pop()) {
      if (typeof item === 'string') this.write(item);
      else if (typeof item === 'function') item();
      else this.reference(item);
    }
    return this.chunks.join('') + this.pieces.join('');
  }

  private scheduleWith(definitions: ReadonlyMap<Term, string>, isLocal: boolean, body: Term): void {
    const framed = [...definitions].map(([term, name]) => ({
      term,
      frame: this.notation.definition?.(name, isLocal) ?? [],
    }));
    this.work.push(framed.map(({ frame }) => frame[2]).join(''), body);
    for (const { term, frame } of framed.reverse())
      this.work.push(frame[1] ?? '', () => this.spellOut(term), frame[0] ?? '');
  }

  private nameOf(term: Term): string | undefined {
    if (!this.shares) return undefined;
    return this.definitions.get(term) ?? this.locals[this.names.depth]?.get(term);
  }

  private reference(term: Term): void {
    const name = this.nameOf(term);
    if (name === undefined) this.spellOut(term);
    else this.write(this.notation.name(name, undefined, this.names.depth));
  }

  private spellOut(term: Term): void {
    const { terms, notation, names } = this;
    if (++this.nodes > this.mostNodes) throw this.tooLarge();
    const kind = terms.kind(term);
    if (kind === ABSTRACTION) this.abstraction(term, false);
    else if (kind === VARIABLE)
      this.write(notation.name(names.variable(terms.index(term)), terms.index(term), names.depth));
    else if (kind !== APPLICATION) this.write(notation.name(terms.atomName(term), undefined, names.depth));
    else this.application(terms.operator(term), terms.argument(term));
  }

  private application(operator: Term, argument: Term): void {
    const { terms, work } = this;
    const frame = this.notation.application;
    if (frame[2] !== '') work.push(frame[2]);
    this.schedulePart(argument, terms.kind(argument) === ABSTRACTION || terms.kind(argument) === APPLICATION);
    work.push(frame[1]);
    this.schedulePart(operator, terms.kind(operator) === ABSTRACTION);
    this.write(frame[0]);
  }

  private schedulePart(part: Term, isCompound: boolean): void {
    if (isCompound && this.notation.groups && this.nameOf(part) === undefined) this.work.push(')', part, '(');
    else this.work.push(part);
  }

  private abstraction(term: Term, continues: boolean): void {
    const { terms, names, notation, work } = this;
    const body = terms.body(term);
    const goesOn = terms.kind(body) === ABSTRACTION && !this.definitions.has(body);
    this.write(notation.binder(names.bind(term, continues), { continues, goesOn }));
    const repeated = this.shares && !terms.isClosed(body) ? this.sharing.repeatedIn(body) : [];
    const locals = repeated.length > 0 ? new Map(repeated.map((local) => [local, names.define(undefined)])) : undefined;
    this.locals[names.depth] = locals;
    work.push(this.leaveBinder);
    if (goesOn) work.push(() => this.abstraction(body, true));
    else if (locals) this.scheduleWith(locals, true, body);
    else work.push(body);
  }

  private readonly leaveBinder = (): void => {
    this.names.unbind();
    this.write(this.notation.afterBody);
  };

  private write(text: string): void {
    this.length += text.length;
    if (this.length > CHARACTERS_A_NODE * PRINTED_SIZE.most) throw this.tooLarge();
    if (text !== '' && this.pieces.push(text) === 4096) this.chunks.push(this.pieces.splice(0).join(''));
  }

  private tooLarge(): InputError {
    const { members, sizes } = this.sharing;
    const size = sizes[this.root];
    const nodes = Number.isSafeInteger(size)
      ? grouped(size)
      : size < Infinity
        ? `about ${size.toPrecision(3)}`
        : 'over 1e308';
    const limit = `${grouped(this.mostNodes)} nodes and ${grouped(CHARACTERS_A_NODE * PRINTED_SIZE.most)} characters`;
    return new InputError({
      cause: `the term has ${nodes} nodes as a tree (${grouped(members.length)} as a graph), past the limit on ${PRINTED_SIZE.name} as ${this.as}, which is ${limit}`,
      remedy: this.as === 'lambda' ? 'reduce a smaller term' : 'use --as lambda, which prints shared parts once',
    });
  }
}
