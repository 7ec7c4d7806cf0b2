import { CALLBACK, checkArgument, checkOptions, type Expectations, oneOf, TEXT } from '../../arguments.ts';
import { InputError, locate, type Problem } from '../../errors.ts';
import type { Program } from '../../kam/program.ts';
import { freeNames } from '../free-names.ts';
import { NUMERALS, type Numerals } from '../numerals.ts';
import { TermStore } from '../store.ts';
import { isBlc, parseBlc, parsePacked } from './blc.ts';
import { type Numbers, programOf } from './program-of.ts';
import { DIALECT_NAMES, DIALECTS, type DialectName, readSource, type Source } from './source.ts';
import { placing, type Text } from './text.ts';
import { warningsAbout } from './warnings.ts';

export interface ParseOptions {
  /** By default the first that reads the text, of `graphrun`, `ait` and `codewars`. */
  readonly dialect?: DialectName;
  /** Makes each unbound name of digits a numeral. In the `codewars` dialect the default is `church`. */
  readonly numerals?: Numerals;
  /** Another text, whose definitions are in scope. */
  readonly definitions?: string;
  /** Called for each likely slip, such as `λxy.x` for `λx y. x`. */
  readonly onWarning?: (warning: Problem) => void;
}

const PARSE_OPTIONS: Expectations<ParseOptions> = {
  dialect: oneOf(DIALECT_NAMES),
  numerals: oneOf(NUMERALS),
  definitions: TEXT,
  onWarning: CALLBACK,
};

/** Reads a term with names or in binary lambda calculus. Bytes are the packed form of that, as in a `.blc8` file. */
export function parseTerm(text: string | Uint8Array, options: ParseOptions = {}): Program {
  if (!(text instanceof Uint8Array)) checkArgument('the text', text, TEXT);
  checkOptions(options, PARSE_OPTIONS);
  const reader = new Reader(options);
  if (typeof text !== 'string') return reader.packed(text).program;
  const { definitions } = options;
  return reader.term({ text }, definitions === undefined ? undefined : reader.definitions({ text: definitions }))
    .program;
}

export interface ReaderOptions extends Omit<ParseOptions, 'definitions'> {
  /** Whether the term will get input, so that in binary lambda calculus some may come after it. */
  readonly takesInput?: boolean;
}

export interface Reading {
  readonly program: Program;
  readonly input?: Uint8Array;
}

/** Reads texts under one set of options. */
export class Reader {
  constructor(private readonly options: ReaderOptions) {}

  /** The scope that has the definitions which a text starts with. */
  definitions(written: Text): Source {
    return placing(written.place, () => {
      if (this.binaryCode(written) === undefined) return readSource(written, this.options.dialect);
      throw new InputError({ cause: 'binary lambda calculus has no definitions', remedy: 'drop -e' });
    });
  }

  term(written: Text, scope?: Source, numbers?: Numbers): Reading {
    const { dialect, numerals, onWarning } = this.options;
    return placing(written.place, () => {
      const code = this.binaryCode(written, scope);
      if (code !== undefined) return this.binary(code, written.place);
      const source = readSource(written, dialect, scope);
      if (!source.hasTerm) {
        throw new InputError({
          cause: 'there are definitions, but no term to reduce',
          remedy: "add a term at the end, or give one with -e, as in -e 'name argument'",
          ...locate(written.text, written.text.trimEnd().length),
        });
      }
      const program = programOf(source, numerals, numbers);
      if (onWarning) for (const warning of warningsAbout(source, freeNames(program))) onWarning(warning);
      return { program };
    });
  }

  /** Checks the syntax of a text. If it has only definitions, the result is `scope` with them added. */
  check(written: Text, scope?: Source): Source | undefined {
    return placing(written.place, () => {
      const code = this.binaryCode(written, scope);
      if (code !== undefined) this.binary(code, written.place);
      const source = code === undefined ? readSource(written, this.options.dialect, scope) : undefined;
      return source?.hasTerm ? undefined : source;
    });
  }

  packed(bytes: Uint8Array, place?: Text['place']): Reading {
    const terms = new TermStore();
    const { root, end } = parsePacked(terms, bytes);
    if (end < bytes.length && !this.options.takesInput) {
      const cause = 'the bytes after the term are input for it, and are left out';
      this.options.onWarning?.({ cause, remedy: 'add --io bytes to use them', ...place });
    }
    return { program: { terms, root }, input: bytes.subarray(end) };
  }

  /** The text without its comments, if it is binary lambda calculus. */
  private binaryCode({ text }: Text, scope?: Source): string | undefined {
    const { dialect = 'graphrun', numerals } = this.options;
    // This spares most texts the search for comments.
    if (!/^\s*[01#/{-]/.test(text)) return undefined;
    const code = DIALECTS[dialect].withoutComments(text);
    // Where `10` may be a number or a defined name, it is. A closed term starts with `00` or `01`.
    const mayBeName = numerals !== undefined || dialect === 'codewars' || scope !== undefined;
    return isBlc(code) && (!mayBeName || /^\s*0[01]/.test(code)) ? code : undefined;
  }

  private binary(code: string, place: Text['place']): Reading {
    const terms = new TermStore();
    const { root, end } = parseBlc(terms, code);
    if (end < code.length && !this.options.takesInput) {
      const remedy = 'remove them, or add --io bits if they are its input';
      throw new InputError({ cause: 'the term ends before these bits', remedy, ...locate(code, end) });
    }
    if (/^\s*1/.test(code)) {
      const cause = `this is read as binary lambda calculus, in which it is the free name ${terms.atomName(root)}`;
      this.options.onWarning?.({ cause, remedy: 'for a number, add --numerals church', ...place });
    }
    return {
      program: { terms, root },
      input: Uint8Array.from(code.slice(end).replace(/\s/g, ''), (bit) => bit.charCodeAt(0)),
    };
  }
}
