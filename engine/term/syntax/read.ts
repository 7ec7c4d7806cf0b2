import { checkArgument, TEXT } from '../../arguments.ts';
import type { Program } from '../../machine/program.ts';
import { TermStore } from '../store.ts';
import { isBlc, parseBlc } from './blc.ts';
import { Lowering } from './lower.ts';
import { parseSource } from './parse.ts';

/** Reads a term with names, or in binary lambda calculus if the text has only `0`, `1` and white space. */
export function parseTerm(text: string): Program {
  checkArgument('the text', text, TEXT);
  const terms = new TermStore();
  return { terms, root: isBlc(text) ? parseBlc(terms, text) : new Lowering(terms).term(parseSource(text)) };
}
