// Call-by-need on the trees of support/oracle.ts, with the host's closures. It shares no code with the engine.

class TooLong extends Error {}

/** The normal form and its β count, with each thunk evaluated once. Nothing if it takes long. */
export function byNeed(start, { weak = false, most = 500 } = {}) {
  let beta = 0;
  const force = (thunk) => (thunk.value ??= evaluate(thunk.tree, thunk.environment));
  const evaluate = (tree, environment) => {
    if (typeof tree === 'number') return force(environment[tree]);
    if (typeof tree === 'string') return { atom: tree };
    if (!Array.isArray(tree)) return { body: tree.body, environment };
    const [operator, argument] = [evaluate(tree[0], environment), { tree: tree[1], environment }];
    if (operator.body === undefined) return { operator, argument };
    if (++beta > most) throw new TooLong();
    return evaluate(operator.body, [argument, ...operator.environment]);
  };
  const read = (value, depth) => {
    if (depth > most) throw new TooLong();
    if (value.operator) return [read(value.operator, depth), read(force(value.argument), depth)];
    if (value.body === undefined) return value.atom ?? depth - 1 - value.level;
    return { body: read(evaluate(value.body, [{ value: { level: depth } }, ...value.environment]), depth + 1) };
  };
  try {
    const value = evaluate(start, []);
    return { tree: weak ? undefined : read(value, 0), beta };
  } catch (error) {
    if (error instanceof TooLong) return undefined;
    throw error;
  }
}
