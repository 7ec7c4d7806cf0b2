// Reducers small enough to trust, on trees in which each node has the name of its definition. They share no code with
// the engine. A tree is { index }, { atom, owner }, { body, owner } or { operator, argument, owner }.

/** From a tree of support/oracle.ts. */
export function owned(tree, owner = null) {
  if (Array.isArray(tree)) return { operator: owned(tree[0], owner), argument: owned(tree[1], owner), owner };
  if (typeof tree === 'number') return { index: tree };
  return typeof tree === 'string' ? { atom: tree, owner } : { body: owned(tree.body, owner), owner };
}

function freeIndices(tree) {
  if (tree.operator) return [...new Set([...freeIndices(tree.operator), ...freeIndices(tree.argument)])].sort();
  if (tree.body) return freeIndices(tree.body).flatMap((index) => (index > 0 ? [index - 1] : []));
  return tree.atom === undefined ? [tree.index] : [];
}

export function spelled(tree) {
  if (tree.operator) return `(${spelled(tree.operator)} ${spelled(tree.argument)})`;
  return tree.body ? `λ${spelled(tree.body)}` : String(tree.atom ?? tree.index);
}

export const total = (counts) => [...counts.values()].reduce((sum, count) => sum + count, 0);

function add(counts, owner, count = 1) {
  counts.set(owner, (counts.get(owner) ?? 0) + count);
  return counts;
}

/**
 * The Space KAM with the two rules for full normal forms, as docs/measures.md has them. It counts every state from
 * scratch, and gives the β-steps and the closures of the first peak by owner. It stops just after `most` β-steps,
 * unless `goesOn`.
 */
export function byName(start, { normal = false, most = 100, without = [], goesOn = false } = {}) {
  const cut = (environment, tree) =>
    without.includes('collection')
      ? environment
      : new Map(freeIndices(tree).map((index) => [index, environment.get(index)]));
  const sum = (closures) => {
    const counts = new Map();
    for (const closure of closures) for (const [owner, count] of closure.counts) add(counts, owner, count);
    return counts;
  };
  const numbers = new Map();
  const closureOf = (tree, environment) => {
    const values = [...environment.values()];
    const name = `${spelled(tree)} ${values.map((value) => value.number)}`;
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    return { tree, environment, number: numbers.get(name), counts: add(sum(values), tree.owner) };
  };

  const run = { beta: new Map(), closures: new Map(), nodes: 0, transitions: 0, finished: false };
  let [focus, environment, stack, waiting, depth] = [start, new Map(), [], [], 0];
  for (let isCounted = true; goesOn || total(run.beta) < most; run.transitions++) {
    if (focus.operator) {
      const { operator, argument } = focus;
      const isPassed = argument.index !== undefined && !without.includes('unchaining');
      stack.push(isPassed ? environment.get(argument.index) : closureOf(argument, cut(environment, argument)));
      [focus, environment] = [operator, cut(environment, operator)];
    } else if (focus.index !== undefined) ({ tree: focus, environment } = environment.get(focus.index));
    else if (focus.body && stack.length > 0) {
      if (isCounted && total(run.beta) === most) return byName(start, { normal, most, without });
      if (isCounted) add(run.beta, focus.owner);
      isCounted = true;
      const extended = new Map([[0, stack.pop()], ...[...environment].map(([index, value]) => [index + 1, value])]);
      [focus, environment] = [focus.body, cut(extended, focus.body)];
      const live = new Set([...environment.values(), ...stack, ...waiting.map(({ closure }) => closure)]);
      for (const closure of live) for (const value of closure.environment.values()) live.add(value);
      const open = [...live].filter((closure) => closure.environment.size > 0);
      run.nodes = Math.max(run.nodes, new Set(open.map((closure) => closure.number)).size);
    } else if (normal && focus.body) {
      stack.push(closureOf({ atom: `#${depth++}`, owner: focus.owner }, new Map()));
      isCounted = false;
    } else if (normal && stack.length + waiting.length > 0) {
      waiting.push(...stack.splice(0).map((closure) => ({ closure, depth })));
      const next = waiting.pop();
      [focus, environment, depth] = [next.closure.tree, next.closure.environment, next.depth];
    } else return { ...run, finished: true };
    const closures = sum([...environment.values(), ...stack, ...waiting.map(({ closure }) => closure)]);
    if (total(closures) > total(run.closures)) run.closures = closures;
  }
  return run;
}

class TooLong extends Error {}

/** The β-steps by owner when each thunk is evaluated once, up to `most` of them. */
export function byNeed(start, { normal = false, most = 100 } = {}) {
  const beta = new Map();
  const force = (thunk) => (thunk.value ??= evaluate(thunk.tree, thunk.environment));
  const evaluate = (tree, environment) => {
    if (tree.index !== undefined) return force(environment[tree.index]);
    if (!tree.operator) return { ...tree, environment };
    const [operator, argument] = [evaluate(tree.operator, environment), { tree: tree.argument, environment }];
    if (!operator.body) return { operator, argument };
    if (total(beta) === most) throw new TooLong();
    add(beta, operator.owner);
    return evaluate(operator.body, [argument, ...operator.environment]);
  };
  const read = (value) => {
    if (value.operator) {
      read(value.operator);
      read(force(value.argument));
    } else if (value.body) read(evaluate(value.body, [{ value: { atom: '' } }, ...value.environment]));
  };
  try {
    const value = evaluate(start, []);
    if (normal) read(value);
    return { beta, finished: true };
  } catch (error) {
    if (error instanceof TooLong) return { beta, finished: false };
    throw error;
  }
}
