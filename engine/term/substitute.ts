import { type Closure, nodeCount, type State, termOf, valuesOf } from '../machine/state.ts';
import { ABSTRACTION, type Term, type TermStore, VARIABLE } from './store.ts';

/**
 * `root` with each free variable replaced. `replace` gets the variable's index as seen from the root,
 * and the number of binders above it. A shared subterm is rewritten once for each depth that it is at.
 */
export function replaceFree(terms: TermStore, root: Term, replace: (index: number, depth: number) => Term): Term {
  const done: Map<Term, Term>[] = [];
  const resultFor = (term: Term, depth: number): Term | undefined => {
    if (terms.scopes.bound(terms.scope(term)) <= depth) return term;
    return terms.kind(term) === VARIABLE ? replace(terms.index(term) - depth, depth) : done[depth]?.get(term);
  };

  const path: { term: Term; depth: number }[] = [];
  const need = (term: Term, depth: number): Term | undefined => {
    const result = resultFor(term, depth);
    if (result === undefined) path.push({ term, depth });
    return result;
  };
  for (need(root, 0); path.length > 0; ) {
    const { term, depth } = path[path.length - 1];
    let result: Term;
    if (terms.kind(term) === ABSTRACTION) {
      const body = need(terms.body(term), depth + 1);
      if (body === undefined) continue;
      result = terms.abstractionLike(term, body);
    } else {
      const operator = need(terms.operator(term), depth);
      const argument = operator && need(terms.argument(term), depth);
      if (operator === undefined || argument === undefined) continue;
      result = terms.application(operator, argument);
    }
    done[depth] ??= new Map();
    done[depth].set(term, result);
    path.pop();
  }
  return resultFor(root, 0) as Term;
}

/** The term that a state stands for: its substitutions carried out, and its focus applied to its stack. */
export function readBack(terms: TermStore, state: State): Term {
  const nodes = new Int32Array(nodeCount(state));
  const meaning = (closure: Closure): Term => (closure < 0 ? ~closure : nodes[closure]) as Term;
  const substituted = (term: Term, values: Int32Array): Term => {
    const byIndex = new Map<number, Closure>();
    for (const [position, index] of terms.freeVariables(term).entries()) byIndex.set(index, values[position]);
    return replaceFree(terms, term, (index) => meaning(byIndex.get(index) as Closure));
  };
  for (let node = 0; node < nodes.length; node++) nodes[node] = substituted(termOf(state, node), valuesOf(state, node));
  const focus = substituted(state.focus, state.environment);
  return state.stack.reduceRight<Term>((operator, argument) => terms.application(operator, meaning(argument)), focus);
}
