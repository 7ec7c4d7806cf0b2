import { InputError, locate } from '../../errors.ts';

export type TokenKind = 'name' | 'lambda' | 'let' | 'in' | '.' | '(' | ')' | '=' | ';' | 'hole' | 'end';

/** Stands in a template's text for a term that is spliced in. */
export const HOLE = '\ufffc';

const SPACE = /\s*(--[^\n\r]*)?/y;
const COMMON_NAME = /[\w'εθ]*/y;
/** This takes long to compile, so it waits for a character that needs it. */
const anyName = (): RegExp => /(?:[^\P{L}λ]|[\p{N}\p{M}_']){0,4096}/uy;

const PUNCTUATION: Record<string, TokenKind | undefined> = {
  '.': '.',
  '(': '(',
  ')': ')',
  '=': '=',
  ';': ';',
  '\\': 'lambda',
  λ: 'lambda',
};

/** The tokens of a text, one at a time. */
export class Tokens {
  kind: TokenKind = 'end';
  text = '';
  start = 0;
  private end = 0;

  constructor(
    private readonly source: string,
    private readonly allowsHoles = false,
  ) {
    this.next();
  }

  next(): void {
    const { source } = this;
    const start = this.afterSpace();
    const character = source[start];
    const punctuation = character === HOLE && this.allowsHoles ? 'hole' : PUNCTUATION[character];
    this.start = character === undefined ? this.end : start;
    this.end = start + 1;
    this.text = character;
    if (character === undefined) this.kind = 'end';
    else if (punctuation) this.kind = punctuation;
    else this.takeName();
  }

  /** Whether the token after this one is `=`. */
  precedesEquals(): boolean {
    return this.source[this.afterSpace()] === '=';
  }

  /** An error that points at `offset`, by default the current token. */
  error(cause: string, remedy?: string, offset = this.start): InputError {
    return new InputError({ cause, remedy, ...locate(this.source, offset) });
  }

  expected(what: string): InputError {
    return this.error(`expected ${what}, but found ${this.kind === 'end' ? 'the end' : `'${this.text}'`}`);
  }

  private takeName(): void {
    const { source, start } = this;
    let end = this.after(COMMON_NAME, start);
    for (let before = -1; end > before && (source.charCodeAt(end) > 0x7f || before >= 0); ) {
      before = end;
      end = this.after(anyName(), end);
    }
    if (end === start) {
      const character = String.fromCodePoint(source.codePointAt(start) ?? 0);
      throw this.error(`'${character}' cannot occur in a term`, "a name is letters, digits, _ and '");
    }
    this.end = end;
    this.text = source.slice(start, end);
    this.kind = this.text === 'let' || this.text === 'in' ? this.text : 'name';
  }

  private afterSpace(): number {
    let at = this.after(SPACE, this.end);
    // Only a comment ends at a line's end.
    while (this.source[at] === '\n' || this.source[at] === '\r') at = this.after(SPACE, at);
    return at;
  }

  /** Each pattern may match nothing, so it always matches. */
  private after(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.test(this.source) ? pattern.lastIndex : from;
  }
}
