import { parseTerm } from '../../../engine/index.ts';
import { randomSource, randomTree } from '../../support/random-terms.ts';

export const NUMERALS = `
  two = λf x. f (f x); five = λf x. f (f (f (f (f x)))); times = λm n f. m (n f);
  ten = times two five; hundred = times ten ten;`;

function textOf(tree, depth = 0) {
  if (typeof tree === 'number') return `v${depth - 1 - tree}`;
  if (typeof tree === 'string') return tree;
  if (Array.isArray(tree)) return `(${textOf(tree[0], depth)} ${textOf(tree[1], depth)})`;
  return `(λv${depth}. ${textOf(tree.body, depth + 1)})`;
}

/** Programs that apply a random function many times over, since WebAssembly takes up only what has run before. */
export function* repeatedTerms(seed, count, times = 'ten') {
  const random = randomSource(seed);
  const term = (...names) => textOf(randomTree(random, 3 + random.below(20), names));
  const shapes = [
    () => `λp q. ${times} (λt. ${term('t', 't', 'p', 'q')}) ${term('p', 'q')}`,
    () => `λp q. ${times} (λt. p ${term('q', 'two')} t ${term('p', 'q')}) q`,
    () => `${times} (λt x y. x ${term('x', 'y', 'free1')} (t ${term('x', 'y')} y)) ${term('free1')}`,
    () => `λp. five (λt x. p (t x) (t ${term('x', 'p')})) ${term('p')}`,
  ];
  for (let round = 0; round < count; round++) yield parseTerm(NUMERALS + random.pick(shapes)());
}
