import type { Program } from '../../kam/program.ts';
import { type Numerals, numeralOf } from '../numerals.ts';
import { type Term, TermStore } from '../store.ts';
import { essential } from './definitions.ts';
import { Lowering } from './lower.ts';
import { parseSource } from './parse.ts';
import type { Source } from './source.ts';
import { Postfix } from './syntax.ts';

/** Free names that stand for numerals, such as the `n` of a sweep. The numerals are Church's by default. */
export type Numbers = Readonly<Record<string, number>>;

/** The term of a source, in a store of its own. What any of its texts' dialects adds holds for all of them. */
export function programOf(source: Source, numerals: Numerals | undefined, numbers?: Numbers): Program {
  const dialects = source.chain().map(({ dialect }) => dialect);
  const lowering = new LoweringWithConstants(
    numerals ?? dialects.find((dialect) => dialect.numerals)?.numerals,
    dialects.find((dialect) => dialect.builtIn)?.builtIn,
    numbers,
  );
  const sharesWork = dialects.some((dialect) => dialect.sharesWork);
  const { whole } = source;
  const needed = whole.operations.includes(Postfix.Define) ? essential(whole, source.usage, sharesWork) : whole;
  // Any definition can name a result. Of α-equal ones the last to be lowered does, so those in use go last.
  if (needed !== whole) lowering.term(whole);
  return { terms: lowering.terms, root: lowering.term(needed) };
}

/** Gives numerals and a dialect's built-in names their meaning. */
class LoweringWithConstants extends Lowering {
  private readonly constants = new Map<string, Term>();

  constructor(
    private readonly numerals: Numerals | undefined,
    private readonly builtIn: Readonly<Record<string, string>> = {},
    private readonly numbers: Numbers = {},
  ) {
    super(new TermStore());
  }

  protected override unbound(name: string): Term {
    const constant = this.constants.get(name) ?? this.constant(name);
    if (constant === undefined) return super.unbound(name);
    this.constants.set(name, constant);
    return constant;
  }

  private constant(name: string): Term | undefined {
    const { terms, numerals, builtIn, numbers } = this;
    if (Object.hasOwn(numbers, name)) return numeralOf(terms, String(numbers[name]), numerals ?? 'church');
    if (numerals && /^\d+$/.test(name)) return numeralOf(terms, name, numerals);
    return Object.hasOwn(builtIn, name) ? new Lowering(terms).term(parseSource(builtIn[name])) : undefined;
  }
}
