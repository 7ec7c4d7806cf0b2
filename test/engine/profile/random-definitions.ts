import { randomSource } from '../../support/random-terms.ts';

const COMMON = [
  ['(λa. a)', (owner) => ({ body: { index: 0 }, owner })],
  ['(λa b. b)', (owner) => ({ body: { body: { index: 0 }, owner }, owner })],
  ['(λa. a a)', (owner) => ({ body: { operator: { index: 0 }, argument: { index: 0 }, owner }, owner })],
];

/**
 * Texts with definitions and `let`s at any depth, which often hold equal terms. Each comes with its tree for naive.ts,
 * in which the definitions are written out.
 */
export function* randomDefinitions(seed, count) {
  const random = randomSource(seed);
  let names = 0;

  /** A text, and a function from the variables around a place to its tree there. `scope` has such pairs. */
  const term = (budget, scope, owner) => {
    if (budget <= 1) {
      const choice = random.below(30);
      if (choice < 20 && scope.length > 0) return random.pick(random.below(2) ? scope.slice(-3) : scope);
      if (choice === 29) return ['free', () => ({ atom: 'free', owner })];
      const [text, tree] = random.pick(COMMON);
      return [text, () => tree(owner)];
    }
    const name = `n${names++}`;
    const variable = [name, (around) => ({ index: around.indexOf(name) })];
    const abstraction = (size) => {
      const [text, tree] = term(size, [...scope, variable], owner);
      return [text, (around) => ({ body: tree([name, ...around]), owner })];
    };
    const applied = (operator, argument) => (around) => ({
      operator: operator(around),
      argument: argument(around),
      owner,
    });
    const choice = random.below(10);
    const left = 1 + random.below(budget > 12 && choice >= 7 ? 8 : budget - 1);
    if (choice < (budget > 20 ? 1 : 3)) {
      const [text, tree] = abstraction(budget - 1);
      return [`(λ${name}. ${text})`, tree];
    }
    if (choice < 7) {
      const [operator, argument] = [term(left, scope, owner), term(budget - left, scope, owner)];
      return [`(${operator[0]} ${argument[0]})`, applied(operator[1], argument[1])];
    }
    const [defined, meaning] = term(left, scope, name);
    if (choice === 7) {
      const [text, tree] = abstraction(budget - left);
      return [`(let ${name} = ${defined} in ${text})`, applied(tree, meaning)];
    }
    const [text, tree] = term(budget - left, [...scope, [name, meaning]], owner);
    return [`(${name} = ${defined}; ${text})`, tree];
  };

  for (let round = 0; round < count; round++) {
    const scope = [];
    const definitions = ['d0', 'd1', 'd2', 'd3'].map((name) => {
      const [text, tree] = term(2 + random.below(9), scope, name);
      scope.push([name, tree]);
      return `${name} = ${text}; `;
    });
    const parts = [12, 6, 6, 3, 3].map((budget) => term(budget, scope, null));
    const tree = parts.map((part) => part[1]([])).reduce((operator, argument) => ({ operator, argument, owner: null }));
    yield { text: definitions.join('') + parts.map(([text]) => text).join(' '), tree, round };
  }
}
