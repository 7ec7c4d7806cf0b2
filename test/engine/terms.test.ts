import { expect, test } from 'vitest';
import { TermStore } from '../../engine/term/store.ts';
import { freeIndices, fromTree, toTree } from '../support/oracle.ts';
import { programOf, randomSource, randomTree } from '../support/random-terms.ts';
import { scaled } from '../support/size.ts';

test('α-equal terms are one node, and others are not', () => {
  const { terms, root } = programOf('(λx y. x y) (λa b. a b) (λa b. b a)');
  const pair = terms.operator(root);
  expect(terms.operator(pair)).toBe(terms.argument(pair));
  expect(terms.argument(root)).not.toBe(terms.argument(pair));
});

test('the free variables of a term are those of its tree', () => {
  const random = randomSource(1);
  const terms = new TermStore();
  const scattered = (budget) => {
    if (budget <= 1) return random.below(40);
    const left = random.below(budget);
    return left === 0 ? { body: scattered(budget - 1) } : [scattered(left), scattered(budget - left)];
  };
  for (let round = 0; round < 1000; round++) {
    const tree = round % 2 ? scattered(40) : randomTree(random, 30, ['a'], 8);
    const term = fromTree(terms, tree);
    const free = freeIndices(tree);
    expect([...terms.freeVariables(term)]).toEqual(free);
    const index = random.below(40);
    expect(terms.hasFree(term, index)).toBe(free.includes(index));
  }
});

test.each(['left', 'right'])('very many variables at once, nested to the %s, fit in the store', (side) => {
  const names = Array.from({ length: scaled(200_000) }, (_, at) => `x${at}`);
  const body = side === 'left' ? names.join(' ') : names.join(' (') + ')'.repeat(names.length - 1);
  const { terms, root } = programOf(`λ${names.join(' ')}. ${body}`);
  expect(terms.isClosed(root)).toBe(true);
  expect(terms.size).toBe(3 * names.length);
});

test('a fork finds the terms of its store, and what it adds stays its own', () => {
  const random = randomSource(2);
  const trees = Array.from({ length: 400 }, () => randomTree(random, 12, ['a', 'b']));
  const terms = new TermStore();
  const first = trees.slice(0, 200).map((tree) => fromTree(terms, tree));
  const { size } = terms;
  const fork = terms.fork();
  const all = trees.map((tree) => fromTree(fork, tree));
  expect([terms.size, all.slice(0, 200)]).toEqual([size, first]);
  expect(new Set(all).size).toBe(new Set(trees.map((tree) => JSON.stringify(tree))).size);
  expect(trees.toReversed().map((tree) => toTree(terms, fromTree(terms, tree)))).toEqual(trees.toReversed());
});

test('a fork starts with the names of its store, and neither sees what the other calls a term later', () => {
  const { terms, root } = programOf('λx. x');
  const untouched = terms.fork();
  const fork = terms.fork();
  fork.binderNames.set(root, 'y');
  const second = fork.fork();
  fork.binderNames.clear();
  terms.binderNames.set(root, 'z');
  const names = [terms, fork, untouched, second].map(({ binderNames }) => binderNames.get(root));
  expect(names).toEqual(['z', undefined, 'x', 'y']);
});
