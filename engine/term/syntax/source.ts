// From a text to syntax: the choice of dialect, and the definitions that come from other texts.
import { InputError, locate, type Problem } from '../../errors.ts';
import { type Preamble, preambleOf, withRecursion } from './definitions.ts';
import { ait } from './dialects/ait.ts';
import { codewars } from './dialects/codewars.ts';
import type { Dialect } from './dialects/dialect.ts';
import { graphrun } from './dialects/graphrun.ts';
import { Draft, type Written } from './draft.ts';
import { Parser, parseSource } from './parse.ts';
import { Postfix } from './syntax.ts';
import { placing, type Text } from './text.ts';
import { Unreadable } from './tokens.ts';
import { type Usage, usageOf } from './usage.ts';

/** In the order in which they are tried. */
export const DIALECTS = { graphrun, ait, codewars } satisfies Record<string, Dialect>;
export type DialectName = keyof typeof DIALECTS;
export const DIALECT_NAMES = Object.keys(DIALECTS) as DialectName[];

/** The lines of a text that have more than comments. */
export function linesOf({ text, place }: Text, dialect: DialectName = 'graphrun'): Text[] {
  const blanked = placing(place, () => DIALECTS[dialect].withoutComments(text));
  const [lines, codes] = [text, blanked].map((whole) => whole.split(/\r\n?|\n/));
  return codes.flatMap((code, at) =>
    code.trim() ? [{ text: code, place: { ...place, line: at + 1, text: lines[at] } }] : [],
  );
}

/** A text that has been parsed, in the scope of the definitions that the `outer` ones start with. */
export class Source {
  readonly dialect: Dialect;
  /** Whether there is a term after the definitions. */
  readonly hasTerm: boolean;
  private readonly syntax: Written;
  /** Offsets count through the outer texts and then this one, which starts here. */
  private readonly origin: number;
  // These three are made on first use.
  private preamble: Preamble | undefined;
  private joined: Written | undefined;
  private analysed: Usage | undefined;

  constructor(
    private readonly written: Text,
    readonly dialectName: DialectName,
    private readonly outer: Source | undefined,
  ) {
    const dialect: Dialect = DIALECTS[dialectName];
    const parser = new TextParser(dialect.tokens(dialect.withoutComments(written.text), written.text));
    const syntax = { offsets: parser.offsets, ...parser.source() };
    this.dialect = dialect;
    this.hasTerm = parser.hasMainTerm;
    this.syntax = dialect.fix ? withRecursion(syntax, parseSource(dialect.fix)) : syntax;
    this.origin = outer ? outer.origin + outer.written.text.length + 1 : 0;
  }

  /** This source and the outer ones, outermost first. */
  chain(): Source[] {
    const sources: Source[] = [];
    for (let source: Source | undefined = this; source; source = source.outer) sources.push(source);
    return sources.reverse();
  }

  /** This text, inside the outer definitions. */
  get whole(): Written {
    this.joined ??= this.outer ? this.inside(this.outer.chain()) : this.syntax;
    return this.joined;
  }

  /** That of `whole`. */
  get usage(): Usage {
    this.analysed ??= usageOf(this.whole);
    return this.analysed;
  }

  /** `offset` is one of those in `whole`. */
  placeOf(offset: number): Omit<Problem, 'cause'> {
    const { written, origin } = this.holding(offset);
    return { ...locate(written.text, offset - origin), ...written.place };
  }

  /** The last few characters before `offset`. */
  textBefore(offset: number): string {
    const { written, origin } = this.holding(offset);
    return written.text.slice(Math.max(0, offset - origin - 80), offset - origin);
  }

  /** Whether a free name comes just after a λ's variable, as `y` does in `λx y (x)`. */
  seemsToLackDot(): boolean {
    const uses = [...this.usage.free.values()];
    return uses.some(
      ({ offset }) => offset >= this.origin && /[\\λ]\s*[^\s.()\\λ>→]+\s+$/.test(this.textBefore(offset)),
    );
  }

  /** The source whose text has `offset`. */
  holding(offset: number): Source {
    return this.chain().findLast(({ origin }) => origin <= offset) as Source;
  }

  private inside(sources: readonly Source[]): Written {
    const draft = new Draft();
    const endings = sources.flatMap((source) => {
      source.preamble ??= preambleOf(source.syntax);
      draft.append(source.preamble.syntax, source.origin);
      return source.preamble.endings;
    });
    draft.append(this.syntax, this.origin);
    for (const ending of endings.reverse()) draft.add(ending);
    return draft;
  }
}

/** Reads a text in `dialect`, or else in the first that fits: that of `outer`, then the others. */
export function readSource(written: Text, dialect: DialectName | undefined, outer?: Source): Source {
  const first = dialect ?? outer?.dialectName ?? 'graphrun';
  const others = dialect ? [] : DIALECT_NAMES.filter((name) => name !== first);
  let likeliest: { error: Unreadable; name: DialectName } | undefined;
  for (const name of [first, ...others]) {
    const { resembles, withoutComments }: Dialect = DIALECTS[name];
    try {
      if (name !== first && resembles?.(withoutComments(written.text)) === false) continue;
      const source = new Source(written, name, outer);
      // A forgotten dot turns graphrun's dialect into ait's, whose own programs have no free names.
      if (name === first || name !== 'ait' || !source.seemsToLackDot()) return source;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      // The likeliest dialect is the one that reads furthest.
      if (!likeliest || error.reached > likeliest.error.reached) likeliest = { error, name };
    }
  }
  const { error, name } = likeliest as NonNullable<typeof likeliest>;
  const [problem] = error.problems;
  const cause = name === 'graphrun' ? problem.cause : `${problem.cause}, reading this in the ${name} dialect`;
  throw new InputError({ ...problem, cause });
}

/** Notes where the names are, and lets a text end after a definition. */
class TextParser extends Parser {
  readonly offsets: number[] = [];
  hasMainTerm = true;

  protected override emitNamed(operation: Postfix, name: string): void {
    super.emitNamed(operation, name);
    this.offsets.push(this.tokens.start);
  }

  protected override missingTerm(): void {
    if (this.tokens.kind !== 'end' || this.operations.at(-1) !== Postfix.Define) super.missingTerm();
    this.hasMainTerm = false;
    this.emitNamed(Postfix.Name, '');
  }
}
