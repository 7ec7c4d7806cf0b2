// Evaluators small enough to trust, on plain trees. They share no code with the engine.
import { ABSTRACTION, APPLICATION, VARIABLE } from '../../engine/term/store.ts';

// A tree is a de Bruijn index, an atom's name, { body }, or [operator, argument].
const isAbstraction = (tree) => tree.body !== undefined;

export function toTree(terms, term) {
  const kind = terms.kind(term);
  if (kind === ABSTRACTION) return { body: toTree(terms, terms.body(term)) };
  if (kind === APPLICATION) return [toTree(terms, terms.operator(term)), toTree(terms, terms.argument(term))];
  return kind === VARIABLE ? terms.index(term) : terms.atomName(term);
}

export function fromTree(terms, tree) {
  if (Array.isArray(tree)) return terms.application(fromTree(terms, tree[0]), fromTree(terms, tree[1]));
  if (isAbstraction(tree)) return terms.abstraction(fromTree(terms, tree.body));
  return typeof tree === 'number' ? terms.variable(tree) : terms.atom(tree);
}

function mapVariables(tree, replace, depth = 0) {
  if (Array.isArray(tree)) return tree.map((part) => mapVariables(part, replace, depth));
  if (isAbstraction(tree)) return { body: mapVariables(tree.body, replace, depth + 1) };
  return typeof tree === 'number' && tree >= depth ? replace(tree - depth, depth) : tree;
}

export function size(tree) {
  if (Array.isArray(tree)) return 1 + size(tree[0]) + size(tree[1]);
  return isAbstraction(tree) ? 1 + size(tree.body) : 1;
}

export function freeIndices(tree) {
  const found = new Set();
  mapVariables(tree, (index) => found.add(index));
  return [...found].sort((a, b) => a - b);
}

/** One leftmost outermost β-step by plain substitution, if there is one. A weak step stays out of λs and arguments. */
export function betaStep(tree, weak) {
  if (!Array.isArray(tree)) {
    const body = !weak && isAbstraction(tree) ? betaStep(tree.body, weak) : undefined;
    return body === undefined ? undefined : { body };
  }
  const [operator, argument] = tree;
  if (isAbstraction(operator)) {
    const lifted = (by) => mapVariables(argument, (index, depth) => index + depth + by);
    return mapVariables(operator.body, (index, depth) => (index === 0 ? lifted(depth) : index - 1 + depth));
  }
  const left = betaStep(operator, weak);
  if (left !== undefined) return [left, argument];
  const right = weak ? undefined : betaStep(argument, weak);
  return right === undefined ? undefined : [operator, right];
}

/** Reduces until no step applies, `most` steps are made, or the term is too large to go on with. */
export function bySubstitution(start, { weak = true, most = 200 } = {}) {
  for (let tree = start, beta = 0; ; beta++) {
    const next = betaStep(tree, weak);
    if (next === undefined || beta === most || size(next) > 3000) return { tree, beta, finished: next === undefined };
    tree = next;
  }
}

/** The term that a state stands for. */
export function stateToTree(terms, { focus, environment, stack, nodes, starts }) {
  const substituted = (term, values) => {
    const tree = toTree(terms, term);
    const free = freeIndices(tree);
    return mapVariables(tree, (index) => closure(values[free.indexOf(index)]));
  };
  const closure = (at) =>
    at < 0 ? toTree(terms, ~at) : substituted(nodes[starts[at]], nodes.subarray(starts[at] + 1, starts[at + 1]));
  return stack.reduceRight((operator, argument) => [operator, closure(argument)], substituted(focus, environment));
}

/** The Space KAM as its table has it, counting every state from scratch. */
export function spaceKamPeaks(start, mostBeta, without = []) {
  const cut = (environment, tree) =>
    without.includes('collection')
      ? environment
      : new Map(freeIndices(tree).map((index) => [index, environment.get(index)]));
  const closureOf = (tree, environment) => {
    const values = [...environment.values()];
    const name = JSON.stringify([tree, values.map((value) => value.number)]);
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    return { tree, environment, number: numbers.get(name), count: values.reduce((sum, value) => sum + value.count, 1) };
  };
  const numbers = new Map();
  const peaks = { closures: 0, nodes: 0, transitions: 0 };
  let [focus, environment, stack] = [start, new Map(), []];
  for (let beta = 0; beta < mostBeta; ) {
    if (Array.isArray(focus)) {
      const [operator, argument] = focus;
      stack.push(
        typeof argument === 'number' && !without.includes('unchaining')
          ? environment.get(argument)
          : closureOf(argument, cut(environment, argument)),
      );
      [focus, environment] = [operator, cut(environment, operator)];
    } else if (typeof focus === 'number') ({ tree: focus, environment } = environment.get(focus));
    else if (!isAbstraction(focus) || stack.length === 0) break;
    else {
      const extended = new Map([[0, stack.pop()], ...[...environment].map(([index, value]) => [index + 1, value])]);
      [focus, environment] = [focus.body, cut(extended, focus.body)];
      beta++;
      const live = new Set([...environment.values(), ...stack]);
      for (const closure of live) for (const value of closure.environment.values()) live.add(value);
      const open = [...live].filter((closure) => closure.environment.size > 0);
      peaks.nodes = Math.max(peaks.nodes, new Set(open.map((closure) => closure.number)).size);
    }
    const count = [...environment.values(), ...stack].reduce((sum, closure) => sum + closure.count, 0);
    peaks.closures = Math.max(peaks.closures, count > Number.MAX_SAFE_INTEGER ? Infinity : count);
    peaks.transitions++;
  }
  return peaks;
}
