import type { Numerals } from '../../numerals.ts';
import type { Tokens } from '../tokens.ts';

/** A way of writing terms. */
export interface Dialect {
  /** The text with a space for each character of a comment, so that all else keeps its place. */
  withoutComments(text: string): string;
  /** `code` is `text` without its comments. */
  tokens(code: string, text: string): Tokens;
  /** Whether to try a text in this dialect, when nothing says that it is in it. By default, yes. */
  resembles?(code: string): boolean;
  /** If a name may be used in its own definition: the fixed-point combinator that this stands for. */
  readonly fix?: string;
  /** What names made of digits stand for, unless the user says. */
  readonly numerals?: Numerals;
  /** Whether a definition is reduced once for all its uses. */
  readonly sharesWork?: boolean;
  /** Whether its own tools refuse a definition that has a free name. */
  readonly hasClosedDefinitions?: boolean;
  /** By name, what it stands for where nothing binds it. */
  readonly builtIn?: Readonly<Record<string, string>>;
}

export const blanked = (comment: string): string => comment.replace(/[^\r\n]+/g, (line) => ' '.repeat(line.length));
