import { InputError, locate, option, type Problem } from '../../errors.ts';
import type { Program } from '../../kam/program.ts';
import { grouped } from '../../text.ts';
import type { Numerals } from '../numerals.ts';
import { TermStore } from '../store.ts';
import { isBlc, parseBlc, parsePacked } from './blc.ts';
import type { Constants, Numbers } from './constants.ts';
import { DIALECTS, type DialectName } from './dialects/index.ts';
import { type Document, readDocument } from './document.ts';
import { Glossary } from './glossary.ts';
import { linesOf } from './page.ts';
import { programOf } from './program-of.ts';
import { otherReadings } from './rivals.ts';
import { Scope } from './scope.ts';
import type { Source } from './source.ts';
import { placing, type Text } from './text.ts';
import { warningsAbout } from './warnings.ts';

export interface ReadOptions {
  /** By default the first that reads the text, of `graphrun`, `ait`, `codewars`, `elsa`, `debruijn` and `lines`. */
  readonly dialect?: DialectName;
  /** Makes each unbound name of digits a numeral. In the `codewars` dialect the default is `church`. */
  readonly numerals?: Numerals;
  /** Called for each likely slip, such as `λxy.x` for `λx y. x`, and where another dialect would read a text differently. */
  readonly onWarning?: (warning: Problem) => void;
}

export interface ReaderOptions extends ReadOptions {
  /** Whether the term will get input, so that in binary lambda calculus some may come after it. */
  readonly takesInput?: boolean;
}

export interface Reading {
  readonly program: Program;
  /** That of the text, or of the definitions that were given with it. */
  readonly dialect: DialectName | 'blc';
  readonly input?: Uint8Array;
  /** Labels a result that equals a definition which the program's store lacks. Call it in the order of the terms. */
  readonly nameResult?: (result: Program) => void;
}

/** A term that is built when its turn comes, so that only one is held at a time. */
export interface Pending {
  readonly place: Text['place'];
  /** Its text, if it needs no other. */
  readonly text?: string;
  read(): Reading;
}

/** What a text asks for: terms to reduce, or else the blocks of a document to check. */
export interface Contents {
  readonly terms: readonly Pending[];
  readonly toCheck?: Document;
}

/** Reads texts under one set of options. */
export class Reader {
  constructor(private readonly options: ReaderOptions) {}

  /** A text's definitions, to read other texts in. */
  definitions(written: Text): Source {
    return placing(written.place, () => {
      if (this.binaryCode(written) === undefined) return this.document(written, new Scope(), false).definitions;
      throw new InputError({
        cause: 'binary lambda calculus has no definitions',
        remedy: 'give it alone, as the term',
      });
    });
  }

  /** Checks the syntax of a text. If it has only definitions, the result is those. */
  check(written: Text): Source | undefined {
    return placing(written.place, () => {
      if (this.binaryCode(written) !== undefined) return undefined;
      const document = readDocument(written, this.options.dialect, new Scope());
      return document.terms.length > 0 ? undefined : document.definitions;
    });
  }

  /** The term of a text that has just one. */
  term(written: Text, definitions?: Source, numbers?: Numbers): Reading {
    const { terms, toCheck } = this.contents(written, definitions, numbers);
    if (terms.length === 1) return terms[0].read();
    const cause = toCheck ? 'there are reductions to check, but no term' : `there are ${grouped(terms.length)} terms`;
    const remedy = toCheck ? 'use the text for its definitions, with a term of its own' : 'keep only one';
    throw new InputError({ cause: `${cause}, where one is needed`, remedy, ...(terms[1] ?? written).place });
  }

  /** The syntax of all the text is checked at once. */
  contents(written: Text, definitions?: Source, numbers?: Numbers): Contents {
    const given = definitions?.scope;
    return placing(written.place, () => {
      const { text, place } = written;
      const code = this.binaryCode(written, given);
      if (code !== undefined)
        return { terms: [{ place, text, read: () => placing(place, () => this.binary(code, place)) }] };
      const document = this.document(written, given ?? new Scope(), true);
      const { page, terms: statements, blocks } = document;
      if (blocks.length > 0) return { terms: [], toCheck: document };
      if (statements.length === 0) {
        throw new InputError({
          cause: 'there are definitions, but no term to reduce',
          remedy: "add a term at the end, or give one with -e, as in -e 'name argument'",
          ...locate(text, text.trimEnd().length),
        });
      }
      const glossary = statements.length > 1 ? new Glossary() : undefined;
      const terms = statements.map((statement): Pending => {
        const { span, scope } = statement;
        const { column: _, ...own } = glossary ? page.placeOf(span.start) : { column: 0, ...place };
        return {
          place: own,
          text: scope.size === 0 ? text.slice(span.start, span.end) : undefined,
          read: () => placing(own, () => this.reading(document.sourceOf(statement), given, glossary, numbers)),
        };
      });
      return { terms };
    });
  }

  /** Each line as a text of its own. All are checked at once, and one that has only definitions serves those after it. */
  eachLine(written: Text, definitions?: Source): readonly Pending[] {
    const given = definitions?.scope;
    const { dialect } = this.options;
    // That dialect takes a term a line already, and knows where one goes on.
    if (dialect === 'lines') return this.contents(written, definitions).terms;
    const terms: Pending[] = [];
    const problems: Problem[] = [];
    const glossary = new Glossary();
    let scope = given;
    for (const line of linesOf(written, dialect)) {
      try {
        const read = placing(line.place, () => this.line(line, scope, given, glossary));
        if (read instanceof Scope) scope = read;
        else
          terms.push({ place: line.place, text: scope ? undefined : line.text, read: () => placing(line.place, read) });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        problems.push(...error.problems);
      }
    }
    if (problems.length > 0) throw new InputError(problems);
    return terms;
  }

  packed(bytes: Uint8Array, place?: Text['place']): Reading {
    const terms = new TermStore();
    const { root, end } = parsePacked(terms, bytes);
    if (end < bytes.length && !this.options.takesInput) {
      const cause = 'the bytes after the term are input for it, and are left out';
      this.options.onWarning?.({ cause, remedy: `add ${option('io', 'bytes')} to use them`, ...place });
    }
    return { program: { terms, root }, dialect: 'blc', input: bytes.subarray(end) };
  }

  /** The scope after a line of definitions, or else a way to read the line again. */
  private line(
    line: Text,
    scope: Scope | undefined,
    given: Scope | undefined,
    glossary: Glossary,
  ): Scope | (() => Reading) {
    const code = this.binaryCode(line, scope);
    if (code !== undefined) {
      this.binary(code, line.place);
      return () => this.binary(code, line.place);
    }
    const document = this.document(line, scope ?? new Scope(), true);
    if (document.blocks.length > 0) {
      throw new InputError({
        cause: 'this starts a reduction to check, and is no term',
        remedy: `drop ${option('eachLine')}`,
      });
    }
    return document.terms.length === 0
      ? document.scope
      : this.again(line, document.page.dialectName, scope, given, glossary);
  }

  private again(
    line: Text,
    dialect: DialectName,
    scope: Scope | undefined,
    given: Scope | undefined,
    glossary: Glossary,
  ): () => Reading {
    return () => {
      const document = readDocument(line, dialect, scope ?? new Scope());
      return this.reading(document.sourceOf(document.terms[0]), given, glossary);
    };
  }

  private document(written: Text, scope: Scope, usesTerm: boolean): Document {
    const { dialect, onWarning } = this.options;
    const document = readDocument(written, dialect, scope);
    if (onWarning && !dialect) for (const warning of otherReadings(document, scope, usesTerm)) onWarning(warning);
    return document;
  }

  /** `given` has the definitions of another text. A term that is one of many has a `glossary`. */
  private reading(source: Source, given: Scope | undefined, glossary?: Glossary, numbers?: Numbers): Reading {
    const { numerals, onWarning } = this.options;
    const { page, scope } = source;
    const constants: Constants = { dialects: [...scope.dialects, page.dialect], numerals, numbers };
    const program = programOf(source, constants, glossary === undefined);
    if (onWarning) for (const warning of warningsAbout(source, program)) onWarning(warning);
    return {
      program,
      dialect: given?.dialectName ?? page.dialectName,
      nameResult: glossary && ((result) => glossary.name(result, scope, constants)),
    };
  }

  /** The text without its comments, if it is binary lambda calculus. */
  private binaryCode({ text }: Text, scope?: Scope): string | undefined {
    const { dialect = 'graphrun', numerals } = this.options;
    // This spares most texts the search for comments.
    if (!/^\s*[01#/{-]/.test(text)) return undefined;
    const code = DIALECTS[dialect].withoutComments(text);
    // Where `10` may be a number or a defined name, it is. A closed term starts with `00` or `01`.
    const mayBeName = numerals !== undefined || dialect === 'codewars' || dialect === 'debruijn' || scope !== undefined;
    return isBlc(code) && (!mayBeName || /^\s*0[01]/.test(code)) ? code : undefined;
  }

  private binary(code: string, place: Text['place']): Reading {
    const terms = new TermStore();
    const { root, end } = parseBlc(terms, code);
    if (end < code.length && !this.options.takesInput) {
      const remedy = `remove them, or add ${option('io', 'bits')} if they are its input`;
      throw new InputError({ cause: 'the term ends before these bits', remedy, ...locate(code, end) });
    }
    if (/^\s*1/.test(code)) {
      const cause = `this is read as binary lambda calculus, in which it is the free name ${terms.atomName(root)}`;
      this.options.onWarning?.({ cause, remedy: `for a number, add ${option('numerals', 'church')}`, ...place });
    }
    return {
      program: { terms, root },
      dialect: 'blc',
      input: Uint8Array.from(code.slice(end).replace(/\s/g, ''), (bit) => bit.charCodeAt(0)),
    };
  }
}
