import { InputError, locate } from '../../errors.ts';
import { enforce, NESTING } from '../../limits.ts';
import type { Term, TermStore } from '../store.ts';

/** In binary lambda calculus a free variable has only a number: 1 for the first index past the binders. */
export const FREE_NAME = /^free([1-9]\d{0,6})$/;

/** Comments aside, the text is only `0`, `1` and white space. */
export const isBlc = (text: string): boolean => /^\s*[01][01\s]*$/.test(withoutComments(text));

const withoutComments = (text: string): string => text.replace(/--.*/g, '');

// What an open construct waits for. One that has its operator is that term, which is positive.
const BODY = -1;
const OPERATOR = 0;

/** Reads Tromp's binary lambda calculus: `00` λ, `01` application, `1ⁱ0` the variable i. */
export function parseBlc(terms: TermStore, text: string): Term {
  const bits = withoutComments(text);
  let at = 0;
  const hasBit = (): boolean => {
    while (at < bits.length && bits[at] !== '0' && bits[at] !== '1') at++;
    return at < bits.length;
  };
  const nextIsOne = (): boolean => {
    if (hasBit()) return bits[at++] === '1';
    const cause = 'the bits end in the middle of a term';
    throw new InputError({ cause, remedy: 'check that none were cut off', ...locate(bits, bits.trimEnd().length) });
  };

  const open: number[] = [];
  let depth = 0;
  for (;;) {
    let ones = 0;
    while (nextIsOne()) ones++;
    if (ones === 0) {
      const awaited = nextIsOne() ? OPERATOR : BODY;
      if (awaited === BODY) depth++;
      enforce(NESTING, open.push(awaited));
      continue;
    }
    let term = ones <= depth ? terms.variable(ones - 1) : terms.atom(`free${ones - depth}`);
    for (let awaited = open.pop(); awaited !== OPERATOR; awaited = open.pop()) {
      if (awaited === undefined) {
        if (!hasBit()) return term;
        throw new InputError({ cause: 'the term ends before these bits', remedy: 'remove them', ...locate(bits, at) });
      }
      if (awaited === BODY) depth--;
      term = awaited === BODY ? terms.abstraction(term) : terms.application(awaited as Term, term);
    }
    open.push(term);
  }
}
