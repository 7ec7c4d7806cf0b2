/**
 * The coefficients that bring a sum of `columns` nearest to `target`, by Gram and Schmidt's method.
 * Nothing if one column is a sum of the others, since then no answer is the only one.
 */
export function leastSquares(columns: readonly (readonly number[])[], target: readonly number[]): number[] | undefined {
  const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, at) => sum + x * b[at], 0);
  const units: number[][] = [];
  /** A vector as amounts of the units so far, and the rest. */
  const split = (vector: readonly number[]): { amounts: number[]; rest: number[] } => {
    let rest = [...vector];
    const amounts = units.map((unit) => {
      const amount = dot(rest, unit);
      rest = rest.map((x, at) => x - amount * unit[at]);
      return amount;
    });
    return { amounts, rest };
  };

  const triangle: number[][] = [];
  for (const column of columns) {
    const { amounts, rest } = split(column);
    const size = Math.sqrt(dot(rest, rest));
    if (!(size > 1e-10 * Math.sqrt(dot(column, column)))) return undefined;
    triangle.push([...amounts, size]);
    units.push(rest.map((x) => x / size));
  }
  const solution = split(target).amounts;
  for (let at = solution.length - 1; at >= 0; at--) {
    solution[at] /= triangle[at][at];
    for (let above = 0; above < at; above++) solution[above] -= solution[at] * triangle[at][above];
  }
  return solution;
}
